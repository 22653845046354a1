import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ButtonLink } from "@/components/ui/button";
import { countOf } from "@/components/ui/format";
import { Freshly } from "@/components/ui/freshly";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { hasPassed, isOverdue } from "@/lib/core/cycles/schedule";
import { countOvertakenLists, countSubmissions } from "@/lib/office/cycles/count-submissions";
import { ReminderDialog } from "../_schedule/reminder-dialog";
import { closeCycleAction } from "../actions";
import { IfPossible } from "../if-possible";
import { Absentees } from "./absentees";
import { describeMissing } from "./describe-missing";
import { LiveSubmissions } from "./live-submissions";
import { MissingScores } from "./missing-scores";

export async function OpenStage({ cycle }: { cycle: AdministeredCycle }): Promise<ReactNode> {
  const cycleId = cycle.id;
  const counts = await load(countSubmissions, { cycleId });
  const overtaken = await load(countOvertakenLists, { cycleId });
  const { applicants, programs } = counts;
  const edited = applicants.edited + programs.edited;
  const missing = describeMissing(counts, sayIn(cycle));
  return (
    <LiveSubmissions
      {...{ cycleId, counts }}
      isOverdue={isOverdue(cycle)}
      description={`${cycle.closesAt ? "The cycle closes by itself at the deadline. " : ""}Closing freezes every submitted list and starts the match. Nobody sees a result until you publish.`}
      actions={
        <IfPossible cycleId={cycleId} step="close" label="Close cycle">
          <ActionDialog
            trigger="Close cycle"
            variant={cycle.closesAt ? "secondary" : "primary"}
            title={`Close ${cycle.name}?`}
            description="Nobody can apply, edit or submit afterwards."
            submitLabel="Close and run the match"
            action={closeCycleAction}
            values={{ cycleId }}
          >
            {cycle.closesAt && !hasPassed(cycle.closesAt) && (
              <Notice tone="warning" title="This is before the deadline">
                Participants were told that they have until <LocalTime value={cycle.closesAt} />.
              </Notice>
            )}
            <Freshly meanwhile="Counting the lists…">
              {missing && (
                <Notice tone="warning" title="Some lists are missing">
                  Without a list, {missing} will not be matched.
                </Notice>
              )}
              <MissingScores cycle={cycle} />
              {overtaken > 0 && (
                <Notice tone="warning" title="Some applications have not been seen">
                  {countOf(overtaken, "list was", "lists were")} submitted before they arrived.
                </Notice>
              )}
              {edited > 0 && (
                <Notice>
                  {countOf(edited, "list has", "lists have")} edits that were never submitted. The
                  last submitted version counts.
                </Notice>
              )}
            </Freshly>
          </ActionDialog>
        </IfPossible>
      }
    >
      {missing && <Absentees cycleId={cycleId} />}
      <div className="flex flex-wrap gap-2">
        <ButtonLink
          variant={cycle.closesAt ? "primary" : "secondary"}
          href={`/admin/cycles/${cycleId}/readiness`}
        >
          Check readiness
        </ButtonLink>
        {(missing || edited + overtaken > 0) && <ReminderDialog cycleId={cycleId} />}
      </div>
    </LiveSubmissions>
  );
}
