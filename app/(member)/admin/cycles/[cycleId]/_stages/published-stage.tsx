import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { overviewOf } from "@/lib/core/cycles/cycle-overview";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { NextRoundCard } from "../_rounds/next-round-card";
import { Dashboard } from "../results/dashboard";
import { FirstStageNotice } from "./first-stage-notice";

export function PublishedStage({ cycle }: { cycle: AdministeredCycle }): ReactNode {
  const base = `/admin/cycles/${cycle.id}`;
  return (
    <>
      {overviewOf(cycle).shows === "whether" ? (
        <FirstStageNotice cycleId={cycle.id} />
      ) : (
        <Card
          title={cycle.importsOnly ? "The result is final" : "Everyone can see their result"}
          description="Export the placements for your records. An auditor can check the whole match from one file."
          actions={
            <>
              <ButtonLink href={`${base}/results`}>View and export</ButtonLink>
              <ButtonLink variant="secondary" href={`${base}/verification`}>
                Get the auditor’s bundle
              </ButtonLink>
            </>
          }
        />
      )}
      <Dashboard cycleId={cycle.id} />
      <NextRoundCard cycle={cycle} />
    </>
  );
}
