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
      ) : cycle.hasOffers ? (
        <Card
          title="The offers are out"
          description="Follow the answers, refill the seats that come free, and settle appeals."
          actions={
            <>
              <ButtonLink href={`${base}/offers`}>Go to the offers</ButtonLink>
              <ButtonLink variant="secondary" href={`${base}/results`}>
                View and export
              </ButtonLink>
            </>
          }
        />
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
