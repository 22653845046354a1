import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { DetailsFields, RulesFields } from "@/components/cycles/cycle-fields";
import { NatureFields } from "@/components/cycles/nature-fields";
import { RulesSummary } from "@/components/cycles/rules-summary";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { CopyField } from "@/components/ui/copy-field";
import { InAnyState } from "@/components/ui/lock";
import { SubmitButton } from "@/components/ui/submit-button";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { cycleRules } from "@/lib/core/cycles/cycle-settings";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { isOverdue } from "@/lib/core/cycles/schedule";
import { getMethodBars } from "@/lib/market/seats/get-method-bars";
import { getRulesInUse } from "@/lib/market/seats/get-seat-rules";
import { settings } from "@/lib/platform/settings";
import { AbandonCard } from "./abandon-card";
import {
  changeDetailsAction,
  changeKindAction,
  changeRulesAction,
  deleteCycleAction,
} from "./actions";
import { EraseCard } from "./erase-card";
import { FiguresCard } from "./figures-card";
import { OffersCard } from "./offers-card";
import { SafeguardsCard } from "./safeguards-card";

export const metadata: Metadata = { title: "Settings" };

export default async function SettingsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const cycle = await load(getCycle, { cycleId });
  const { kind, importsOnly } = cycle;
  const isDraft = cycle.state === "draft";
  const takesSignUp = !importsOnly && !cycle.previousRoundId;
  const whyFixed = cycle.openedAt
    ? "Not once the match has run, since the office has seen its lottery."
    : cycle.allowSignUp
      ? "Turn sign-up off first."
      : undefined;
  const say = sayIn(cycle);
  return (
    <div className="flex max-w-3xl flex-col gap-6">
      {isBeforeClosing(cycle) && !isOverdue(cycle) && (
        <Card title={takesSignUp ? "Name and sign-up" : "Name"}>
          <ActionForm action={changeDetailsAction} values={{ cycleId }}>
            <DetailsFields
              name={cycle.name}
              allowSignUp={cycle.allowSignUp}
              takesSignUp={takesSignUp}
            />
            {cycle.allowSignUp && (
              <CopyField label="Sign-up link" value={`${settings().baseUrl}/join/${cycleId}`} />
            )}
            <SubmitButton>Save</SubmitButton>
          </ActionForm>
        </Card>
      )}
      {isDraft && (
        <Card
          title="What it is"
          description="Another kind brings its own words, and its own value for each rule that you have not changed."
        >
          <ActionForm action={changeKindAction} values={{ cycleId }}>
            <NatureFields {...{ kind, importsOnly, whyFixed }} />
            <SubmitButton>Save kind</SubmitButton>
          </ActionForm>
        </Card>
      )}
      <Card
        id="rules"
        title="Rules"
        description={
          importsOnly
            ? "These can change between runs, on the record."
            : isDraft
              ? "These lock when the cycle opens."
              : "Locked since the cycle opened."
        }
      >
        {isDraft ? (
          <ActionForm action={changeRulesAction} values={{ cycleId }}>
            <RulesFields
              key={kind}
              kind={kind}
              bars={await load(getMethodBars, { cycleId })}
              rules={cycleRules.parse(cycle)}
              open
            />
            <SubmitButton>Save rules</SubmitButton>
          </ActionForm>
        ) : (
          <RulesSummary
            used={await load(getRulesInUse, { cycleId })}
            rules={cycleRules.parse(cycle)}
            say={say}
          />
        )}
      </Card>
      <SafeguardsCard cycle={cycle} />
      <OffersCard cycle={cycle} />
      <FiguresCard cycle={cycle} />
      {isDraft && !cycle.openedAt && (
        <Card
          title="Delete this draft"
          description={say("Its applicants, institutions and lists go with it.")}
          actions={
            <ActionDialog
              trigger="Delete draft"
              danger
              title={`Delete ${cycle.name}?`}
              description="This cannot be undone."
              submitLabel="Delete cycle"
              action={deleteCycleAction}
              values={{ cycleId }}
            />
          }
        />
      )}
      {!cycle.abandonedAt && <AbandonCard cycle={cycle} />}
      {(cycle.state === "published" || cycle.abandonedAt) && (
        <InAnyState>
          <EraseCard cycle={cycle} />
        </InAnyState>
      )}
    </div>
  );
}
