import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ActionForm } from "@/components/ui/action-form";
import { Badge } from "@/components/ui/badge";
import { DataTable, type Column } from "@/components/ui/data-table";
import { LocalTime } from "@/components/ui/local-time";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextField } from "@/components/ui/text-field";
import {
  listAdministrators,
  type Administrators,
} from "@/lib/office/accounts/administrators/manage-administrators";
import { cancelInvitation, invite, remove } from "./actions";
import { SignOutCard } from "./sign-out-card";

export const metadata: Metadata = { title: "Administrators" };

const CURRENT: Column<Administrators["current"][number]>[] = [
  { header: "Name", cell: ({ name, isYou }) => (isYou ? `${name} (you)` : name) },
  { header: "Email", cell: ({ email }) => email },
  {
    header: "Two-step sign-in",
    cell: ({ hasTwoSteps }) => (
      <Badge tone={hasTwoSteps ? "success" : "warning"}>{hasTwoSteps ? "On" : "Off"}</Badge>
    ),
  },
  {
    header: "Actions",
    hideHeader: true,
    align: "right",
    cell: ({ id, name, isYou }) =>
      !isYou && (
        <ActionDialog
          trigger="Remove"
          triggerLabel={`Remove ${name}`}
          variant="quiet"
          size="sm"
          title={`Remove ${name} as an administrator?`}
          description="They are signed out, and their API tokens and the unused invitation links that they copied or downloaded stop working. Their account stays."
          submitLabel="Remove"
          action={remove}
          values={{ userId: id }}
          danger
        />
      ),
  },
];

const INVITED: Column<Administrators["invited"][number]>[] = [
  { header: "Email", cell: ({ email }) => email },
  {
    header: "Link works until",
    cell: ({ expiresAt }) => <LocalTime value={expiresAt} format="short" />,
  },
  {
    header: "Actions",
    hideHeader: true,
    align: "right",
    cell: ({ email }) => (
      <ActionForm action={cancelInvitation} values={{ email }} toastOnSuccess className="items-end">
        <SubmitButton variant="quiet" size="sm">
          Cancel <span className="sr-only">the invitation to {email}</span>
        </SubmitButton>
      </ActionForm>
    ),
  },
];

export default async function AdministratorsPage(): Promise<ReactNode> {
  const { current, invited } = await load(listAdministrators, {});
  return (
    <Page>
      <PageHeader
        back={{ href: "/home", label: "Your cycles" }}
        title="Administrators"
        description="Each of them can run every cycle here, and invite or remove the others."
        actions={
          <ActionDialog
            trigger="Invite an administrator"
            variant="primary"
            title="Invite an administrator"
            description="The link works once, within a week."
            submitLabel="Invite"
            action={invite}
          >
            <TextField
              name="email"
              label="Email address"
              type="email"
              autoComplete="off"
              required
            />
          </ActionDialog>
        }
      />
      <DataTable
        caption="Administrators"
        columns={CURRENT}
        rows={current}
        rowKey={({ id }) => id}
      />
      {invited.length > 0 && (
        <>
          <PageHeader level={2} title="Invited" />
          <DataTable
            caption="Invited"
            columns={INVITED}
            rows={invited}
            rowKey={({ email }) => email}
          />
        </>
      )}
      <SignOutCard />
    </Page>
  );
}
