import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ActionForm } from "@/components/ui/action-form";
import { Badge } from "@/components/ui/badge";
import { BlockedButton } from "@/components/ui/blocked-button";
import { SubmitButton } from "@/components/ui/submit-button";
import { sayIn } from "@/lib/core/cycles/say";
import { applicationsHaveClosed } from "@/lib/core/cycles/schedule";
import { programName } from "@/lib/core/names";
import type { ProgramListing } from "@/lib/market/applications/program-listing";
import type { OwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { addToListAction, applyAction, withdrawApplicationAction } from "./actions";

export interface ListingProps {
  applicant: OwnApplicant;
  program: ProgramListing;
}

export function ProgramBadge({ program }: Pick<ListingProps, "program">): ReactNode {
  if (!program.applied)
    return program.isOnDraft && <Badge tone="warning">On your list, not submitted</Badge>;
  return (
    <Badge tone="success">
      <Check />
      Applied
    </Badge>
  );
}

function Withdraw({ applicant: { cycle }, program }: ListingProps): ReactNode {
  const name = programName(program);
  const label = `Withdraw from ${name}`;
  if (program.whyHeld) {
    return (
      <BlockedButton size="sm" aria-label={label} reason={program.whyHeld}>
        Withdraw
      </BlockedButton>
    );
  }
  const again = applicationsHaveClosed(cycle)
    ? "Applications have closed, so you cannot apply again."
    : "You can apply again until applications close.";
  return (
    <ActionDialog
      trigger="Withdraw"
      triggerLabel={label}
      size="sm"
      title="Withdraw this application?"
      description={sayIn(cycle)`${name} will no longer see you among its applicants. ${again}`}
      submitLabel="Withdraw application"
      action={withdrawApplicationAction}
      values={{ cycleId: cycle.id, programId: program.id }}
    />
  );
}

function whyNotNow({ applicant: { cycle }, program }: ListingProps): string | false {
  if (cycle.state === "draft") return "The cycle has not opened yet.";
  if (!program.applied && applicationsHaveClosed(cycle)) return "Applications have closed.";
  return (
    program.isOnDraft === false &&
    program.isListFull &&
    `Your list is full, at ${cycle.rules.applicantListLimit}. Take one off first.`
  );
}

/** Absent once nothing can be done any more, which the top of the page says. */
export function ProgramAction(props: ListingProps): ReactNode {
  const { applicant, program } = props;
  const { cycle } = applicant;
  const isAhead = cycle.state === "draft" && !cycle.importsOnly && !program.applied;
  if (applicant.withdrawnAt || program.isOnDraft || !(isAhead || cycle.state === "open"))
    return null;
  const ranksToApply = program.isOnDraft === false;
  if (program.applied && !ranksToApply) return <Withdraw {...props} />;
  const name = programName(program);
  const button = {
    size: "sm",
    children: ranksToApply ? "Add to your list" : "Apply",
    "aria-label": ranksToApply ? `Add to your list: ${name}` : `Apply to ${name}`,
  } as const;
  const reason = whyNotNow(props);
  if (reason) return <BlockedButton {...button} reason={reason} />;
  return (
    <ActionForm
      action={ranksToApply ? addToListAction : applyAction}
      values={{ cycleId: cycle.id, programId: program.id }}
    >
      <SubmitButton variant="secondary" {...button} />
    </ActionForm>
  );
}
