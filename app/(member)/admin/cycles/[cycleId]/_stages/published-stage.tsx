import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { CycleStanding } from "@/components/cycles/cycle-standing";
import { Notice } from "@/components/ui/notice";
import { overviewOf } from "@/lib/cycles/cycle-overview";
import type { AdministeredCycle } from "@/lib/cycles/get-cycle";
import { getLatestRun } from "@/lib/runs/get-latest-run";
import { ResultSummary } from "./result-summary";

export async function PublishedStage({ cycle }: { cycle: AdministeredCycle }): Promise<ReactNode> {
  const { outcome } = await load(getLatestRun, { cycleId: cycle.id });
  return (
    <>
      <Notice tone="success" title="Everyone can see their result">
        <p>
          <CycleStanding cycle={overviewOf(cycle)} />
        </p>
      </Notice>
      {outcome && <ResultSummary outcome={outcome} />}
    </>
  );
}
