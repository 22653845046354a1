import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { overviewOf } from "@/lib/core/cycles/cycle-overview";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { countMail } from "@/lib/office/messages/count-mail";
import { NextRoundCard } from "../_rounds/next-round-card";
import { Dashboard } from "../results/dashboard";
import { FirstStageNotice } from "./first-stage-notice";
import { allHaveJoined, ResultReach } from "./result-reach";

export async function PublishedStage({ cycle }: { cycle: AdministeredCycle }): Promise<ReactNode> {
  const reach = await load(countMail, { cycleId: cycle.id, mailing: { of: "everyone" } });
  const base = `/admin/cycles/${cycle.id}`;
  return (
    <>
      {overviewOf(cycle).shows === "whether" ? (
        <FirstStageNotice cycleId={cycle.id} />
      ) : cycle.hasOffers ? (
        <Card
          title={cycle.listsClosedAt ? "The waiting lists are closed" : "The offers are out"}
          description={
            cycle.listsClosedAt
              ? "There are no more waves. You can still follow the answers and settle appeals."
              : "Follow the answers, refill the seats that come free, and settle appeals."
          }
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
          title={
            allHaveJoined(reach)
              ? "Everyone can see their result"
              : cycle.importsOnly
                ? "The result is final"
                : "The results are published"
          }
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
      <ResultReach cycleId={cycle.id} reach={reach} />
      <Dashboard cycleId={cycle.id} />
      <NextRoundCard cycle={cycle} />
    </>
  );
}
