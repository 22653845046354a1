import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { requireActor } from "@/app/_server/session";
import { Table } from "@/components/table/table";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ButtonLink } from "@/components/ui/button";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { Lock } from "@/components/ui/lock";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";
import { scopeOf, READ_ONLY } from "@/lib/core/authorise";
import { SCOPES } from "@/lib/edge/api/scopes";
import { listTokens, type TokenRow } from "@/lib/edge/api/tokens";
import { tokensTable } from "@/lib/edge/tables/tokens-table";
import { listCycles } from "@/lib/office/cycles/list-cycles";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { AccessNotice } from "../access-notice";
import { createTokenAction, revokeTokenAction } from "./actions";

export const metadata: Metadata = { title: "API tokens" };

async function NewToken(): Promise<ReactNode> {
  const cycles = await load(listCycles, {});
  const { isAdministrator } = await requireActor();
  return (
    <ActionDialog
      trigger="New token"
      variant="primary"
      title="New API token"
      description="What it does is recorded under your name. No token can read a list or publish."
      submitLabel="Create token"
      action={createTokenAction}
    >
      <TextField name="name" label="Used by" placeholder="Student records" required />
      <fieldset className="space-y-2">
        <legend className="mb-2 text-sm font-medium">It may</legend>
        {Object.entries(SCOPES).map(([scope, label]) => (
          <CheckboxField key={scope} name={scope} label={label} />
        ))}
      </fieldset>
      <div className="grid grid-cols-[2fr_1fr] gap-4">
        <SelectField
          name="cycleId"
          label="In"
          options={[
            ...(isAdministrator ? [{ value: "", label: "Every cycle" }] : []),
            ...cycles.map(({ id, name }) => ({ value: id, label: name })),
          ]}
        />
        <TextField name="days" label="Days valid" inputMode="numeric" defaultValue={90} />
      </div>
    </ActionDialog>
  );
}

function Permissions({ scopes }: Pick<TokenRow, "scopes">): ReactNode {
  return (
    <ul className="max-w-xs space-y-1">
      {Object.entries(SCOPES).map(
        ([scope, label]) => scopes.includes(scope) && <li key={scope}>{label}</li>,
      )}
    </ul>
  );
}

function Revoke({ token }: { token: TokenRow }): ReactNode {
  return (
    <ActionDialog
      trigger="Revoke"
      triggerLabel={`Revoke ${token.name}`}
      variant="quiet"
      size="sm"
      danger
      title={`Revoke ${token.name}?`}
      description="It stops working at once."
      submitLabel="Revoke token"
      action={revokeTokenAction}
      values={{ tokenId: token.id }}
    />
  );
}

export default async function ApiTokensPage(props: PageProps): Promise<ReactNode> {
  const tokens = await load(listTokens, {});
  const actor = await requireActor();
  const access = scopeOf(actor)?.mayChange ? undefined : READ_ONLY;
  const query = tableQuery(await props.searchParams);
  return (
    <Page>
      <PageHeader
        back={{ href: "/home", label: "Your cycles" }}
        title="API tokens"
        description="A token lets another system, such as your student records, load a cycle’s lists and fetch its published results."
        actions={
          <>
            <ButtonLink download variant="secondary" href="/api/v1/openapi.json">
              OpenAPI document
            </ButtonLink>
            <Lock access={access}>
              <NewToken />
            </Lock>
          </>
        }
      />
      <AccessNotice reason={access} />
      <Table
        caption="Tokens"
        source={{ table: "tokens" }}
        page={tokensTable(tokens, query)}
        empty="No tokens yet"
        cells={{ may: ({ scopes }) => <Permissions scopes={scopes} /> }}
        actions={(token) => (
          <Lock access={token.userId === actor.id ? undefined : access}>
            <Revoke token={token} />
          </Lock>
        )}
      />
    </Page>
  );
}
