import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { ActionDialog } from "@/components/ui/action-dialog";
import { AutoRefresh } from "@/components/ui/auto-refresh";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { countOf, formatNumber } from "@/components/ui/format";
import { Freshly } from "@/components/ui/freshly";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { ProgressBar } from "@/components/ui/progress-bar";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { hasPassed } from "@/lib/core/cycles/schedule";
import {
  countOvertakenLists,
  countSubmissions,
  type SideCounts,
} from "@/lib/office/cycles/count-submissions";
import { ReminderDialog } from "../_schedule/reminder-dialog";
import { closeCycleAction } from "../actions";
import { IfPossible } from "../if-possible";
import { Absentees } from "./absentees";
import { MarketSize } from "./market-size";
import { MissingScores } from "./missing-scores";

function Submissions({
  label,
  side,
}: {
  label: string;
  side: SideCounts & { byRule?: number };
}): ReactNode {
  const { total, submitted, byRule = 0 } = side;
  const byHand = `${formatNumber(submitted - byRule)} of ${formatNumber(total - byRule)} submitted`;
  const detail =
    byRule === 0
      ? byHand
      : byRule === total
        ? "All by rule"
        : `${byHand}, ${formatNumber(byRule)} by rule`;
  return <ProgressBar label={label} value={side.submitted} max={side.total} detail={detail} />;
}

export async function OpenStage({ cycle }: { cycle: AdministeredCycle }): Promise<ReactNode> {
  const cycleId = cycle.id;
  const counts = await load(countSubmissions, { cycleId });
  const overtaken = await load(countOvertakenLists, { cycleId });
  const { applicants, programs } = counts;
  const missingApplicants = applicants.total - applicants.submitted;
  const missingPrograms = programs.total - programs.submitted;
  const edited = applicants.edited + programs.edited;
  const missing = missingApplicants + missingPrograms;
  const isComplete = missing === 0 && applicants.total > 0 && programs.total > 0;
  const say = sayIn(cycle);
  return (
    <>
      <AutoRefresh everyMs={5000} />
      <Card
        title={isComplete ? "Every list is in" : "Lists are coming in"}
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
                {missing > 0 && (
                  <Notice tone="warning" title="Some lists are missing">
                    {countOf(missingApplicants, say("applicant"))} and{" "}
                    {countOf(missingPrograms, say("program"))} have not submitted, and will not be
                    matched.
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
        <div className="grid gap-x-10 gap-y-4 sm:grid-cols-2">
          <Submissions label={say("Applicants")} side={applicants} />
          <Submissions label={say("Programs")} side={programs} />
        </div>
        {missing > 0 && <Absentees cycleId={cycleId} />}
        <div className="flex flex-wrap gap-2">
          <ButtonLink
            variant={cycle.closesAt ? "primary" : "secondary"}
            href={`/admin/cycles/${cycleId}/readiness`}
          >
            Check readiness
          </ButtonLink>
          {missing + edited + overtaken > 0 && <ReminderDialog cycleId={cycleId} />}
        </div>
      </Card>
      <MarketSize counts={counts} />
    </>
  );
}
