import type { ReactNode } from "react";
import { ActionForm } from "@/components/ui/action-form";
import { AutoRefresh } from "@/components/ui/auto-refresh";
import { LocalTime } from "@/components/ui/local-time";
import { InAnyState } from "@/components/ui/lock";
import { SubmitButton } from "@/components/ui/submit-button";
import { VISIT_MINUTES, type Visit } from "@/lib/office/desk/visits";
import { startVisitAction } from "./actions";
import { ReasonField } from "./reason-field";

export const ON_THE_RECORD = `Lists are confidential, so looking goes on the record. One reason lasts ${VISIT_MINUTES} minutes.`;

export function VisitForm(props: { ownerId: string; hint: string; label: string }): ReactNode {
  return (
    <InAnyState>
      <ActionForm action={startVisitAction} values={{ ownerId: props.ownerId }}>
        <ReasonField label="Reason for looking" hint={`Needed first. ${props.hint}`} />
        <SubmitButton>{props.label}</SubmitButton>
      </ActionForm>
    </InAnyState>
  );
}

/** It also takes the lists off a screen that is left open. */
export function VisitLine({ visit }: { visit: Visit }): ReactNode {
  return (
    <>
      Open until <LocalTime value={visit.endsAt} format="time" />, on the record as “
      <bdi>{visit.reason}</bdi>”.
      <AutoRefresh everyMs={Math.max(0, visit.millisecondsLeft) + 1000} />
    </>
  );
}
