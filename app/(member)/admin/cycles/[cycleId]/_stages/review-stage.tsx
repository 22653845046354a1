import { Suspense, type ReactNode } from "react";
import { load } from "@/app/_server/load";
import { Card } from "@/components/ui/card";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { getLatestRun } from "@/lib/clearing/runs/get-latest-run";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { getRulesInUse } from "@/lib/market/seats/get-seat-rules";
import { noteInWords } from "@/lib/office/readiness/run-notes";
import { ReleaseButtons } from "../_schedule/release-buttons";
import { Dashboard } from "../results/dashboard";
import { ApprovalNotice } from "../verification/approval-notice";
import { NoteItem } from "./note-item";
import { Oddities } from "./oddities";
import { ReviewPoint } from "./review-point";

export async function ReviewStage({ cycle }: { cycle: AdministeredCycle }): Promise<ReactNode> {
  const cycleId = cycle.id;
  const { id: runId, outcome } = await load(getLatestRun, { cycleId });
  const say = sayIn(cycle);
  const effect = cycle.twoStageRelease
    ? say(
        "tells every applicant whether they are placed, and every program how many seats it filled",
      )
    : say("shows every applicant their place, and every program its roster");
  const hasSeatRules = Object.values(await load(getRulesInUse, { cycleId })).some(Boolean);
  return (
    <>
      <Card
        title="Review the result"
        description={`Only administrators can see this. Publishing ${effect}, at the same moment. To see it, they must sign in.`}
        actions={<ReleaseButtons cycle={cycle} runId={runId} />}
      >
        {cycle.releaseRunId && cycle.releaseAt && (
          <Notice title="Approved">
            This result will be published on <LocalTime value={cycle.releaseAt} />.
          </Notice>
        )}
        {cycle.secondApproval && !cycle.releaseRunId && (
          <ApprovalNotice cycleId={cycleId} runId={runId} />
        )}
        <ReviewPoint title="The independent check passed">
          <p className="text-muted">
            {say(
              hasSeatRules
                ? "Every seat rule is kept, every place is one that both sides accept, and nobody was refused a seat that those rules give them."
                : "No program is over capacity, every place is one that both sides accept, and no applicant and program would both rather have each other.",
            )}
          </p>
        </ReviewPoint>
        <Suspense
          fallback={
            <p className="text-muted border-t pt-4 text-sm">
              Looking for slips in the lists and the result…
            </p>
          }
        >
          <Oddities cycleId={cycleId} runId={runId} />
        </Suspense>
        {outcome && outcome.warnings.length > 0 && (
          <details className="text-muted space-y-1.5 border-t pt-3 text-sm">
            <summary className="hover:text-ink w-fit py-1">
              Notes from the run ({outcome.warnings.length})
            </summary>
            <ul className="list-disc space-y-1 pl-4">
              {outcome.warnings.map((warning) => (
                <NoteItem key={warning} cycleId={cycleId} {...noteInWords(warning, say)} />
              ))}
            </ul>
          </details>
        )}
      </Card>
      <Dashboard cycleId={cycleId} />
    </>
  );
}
