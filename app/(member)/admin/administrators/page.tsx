import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { requireActor } from "@/app/_server/session";
import { Table } from "@/components/table/table";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ActionForm } from "@/components/ui/action-form";
import { Badge } from "@/components/ui/badge";
import { Lock } from "@/components/ui/lock";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextField } from "@/components/ui/text-field";
import { INSTALLATION, requireOffice, whyNoChange } from "@/lib/core/authorise";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import {
  type AdministratorRow,
  listAdministrators,
} from "@/lib/office/accounts/administrators/list-administrators";
import { administratorsTable, invitationsTable } from "@/lib/office/tables/administrators-table";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { AccessNotice } from "../access-notice";
import { cancelInvitation, invite } from "./actions";
import { RowButtons } from "./row-buttons";
import { ScopeFields } from "./scope-fields";
import { SignOutCard } from "./sign-out-card";

export const metadata: Metadata = { title: "Administrators" };

const CELLS = {
  name: ({ name, isYou }: AdministratorRow): string => (isYou ? `${name} (you)` : name),
  "two-step": ({ hasTwoSteps }: AdministratorRow): ReactNode => (
    <Badge tone={hasTwoSteps ? "success" : "warning"}>{hasTwoSteps ? "On" : "Off"}</Badge>
  ),
};

function CancelInvitation({ email }: { email: string }): ReactNode {
  return (
    <ActionForm
      action={cancelInvitation}
      values={{ email }}
      toastOnSuccess
      className="sm:items-end"
    >
      <SubmitButton variant="quiet" size="sm">
        Cancel <span className="sr-only">the invitation to {email}</span>
      </SubmitButton>
    </ActionForm>
  );
}

export default async function AdministratorsPage(props: PageProps): Promise<ReactNode> {
  const { current, invited, cycles } = await load(listAdministrators, {});
  const actor = await requireActor();
  const params = await props.searchParams;
  const own = requireOffice(actor);
  const limit = whyNoChange(actor, INSTALLATION);
  return (
    <Page>
      <Lock access={own.mayChange ? undefined : limit}>
        <PageHeader
          back={{ href: "/home", label: "Your cycles" }}
          title="Administrators"
          description="Each can be limited to some cycles, or to reading. Nobody grants more than they have."
          actions={
            <ActionDialog
              trigger="Invite an administrator"
              variant="primary"
              title="Invite an administrator"
              description={`${mailIsSetUp() ? "This sends one message, to that address." : "This site sends no mail, so you get a link to pass on yourself."} The link works once, within a week.`}
              submitLabel={mailIsSetUp() ? "Send invitation" : "Create link"}
              action={invite}
            >
              <TextField
                name="email"
                label="Email address"
                type="email"
                autoComplete="off"
                required
              />
              <ScopeFields scope={own} cycles={cycles} mayGrantAll={actor.isAdministrator} />
            </ActionDialog>
          }
        />
        <AccessNotice reason={limit} />
        <Table
          caption="Administrators"
          source={{ table: "administrators" }}
          page={administratorsTable(current, tableQuery(params))}
          empty="No administrators"
          cells={CELLS}
          actions={(row) =>
            !row.isYou && (
              <Lock access={limit}>
                <RowButtons row={row} cycles={cycles} />
              </Lock>
            )
          }
        />
        {invited.length > 0 && (
          <>
            <PageHeader level={2} title="Invited, and not joined yet" />
            <Table
              caption="Invitations"
              source={{ table: "administrator-invitations" }}
              scope="invited"
              page={invitationsTable(invited, tableQuery(params, "invited"))}
              empty="No invitations"
              actions={({ email }) => <CancelInvitation email={email} />}
            />
          </>
        )}
        <Lock access={limit}>
          <SignOutCard />
        </Lock>
      </Lock>
    </Page>
  );
}
