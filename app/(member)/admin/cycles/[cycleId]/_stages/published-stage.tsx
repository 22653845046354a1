import type { ReactNode } from "react";
import { CycleStanding } from "@/components/cycles/cycle-standing";
import { Notice } from "@/components/ui/notice";
import { overviewOf } from "@/lib/cycles/cycle-overview";
import type { AdministeredCycle } from "@/lib/cycles/get-cycle";
import { NextRoundCard } from "../_rounds/next-round-card";
import { Dashboard } from "../results/dashboard";
import { FirstStageNotice } from "./first-stage-notice";

export function PublishedStage({ cycle }: { cycle: AdministeredCycle }): ReactNode {
  const overview = overviewOf(cycle);
  return (
    <>
      {overview.shows === "whether" ? (
        <FirstStageNotice cycleId={cycle.id} />
      ) : (
        <Notice tone="success" title="Everyone can see their result">
          <p>
            <CycleStanding cycle={overview} />
          </p>
        </Notice>
      )}
      <Dashboard cycleId={cycle.id} />
      <NextRoundCard cycle={cycle} />
    </>
  );
}
