import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { RulesSummary } from "@/components/cycles/rules-summary";
import { Card } from "@/components/ui/card";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { sayIn } from "@/lib/core/cycles/say";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { getOwnProgress } from "@/lib/market/participants/get-own-progress";
import { getRulesInUse } from "@/lib/market/seats/get-seat-rules";
import { getOwnResult } from "@/lib/outcome/results/get-own-result";
import { TermsCard } from "./offer/terms-card";
import { CoupleNotice } from "./couple-notice";
import { DetailsNotice } from "./details/details-notice";
import { LeaveCycle } from "./leave-cycle";
import { loadCoupleRequest } from "./load-couple-request";
import { NextStep } from "./next-step";
import { RankingAdvice } from "./ranking-advice";
import { ResultOverview } from "./result-overview";
import { WhatHappensNow } from "./what-happens-now";

export const metadata: Metadata = { title: "Overview" };

export default async function ApplicantPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const applicant = await load(getOwnApplicant, { cycleId });
  // The layout says all that there is to say.
  if (applicant.withdrawnAt || applicant.cycle.abandoned) return null;
  const result = applicant.cycle.shows !== "nothing" && (await load(getOwnResult, { cycleId }));
  if (result) return <ResultOverview applicant={applicant} {...result} />;
  const progress = await load(getOwnProgress, { cycleId });
  const say = sayIn(applicant.cycle);
  const canAct = isBeforeClosing(applicant.cycle);
  return (
    <div className="grid gap-4 sm:gap-6 lg:grid-cols-[3fr_2fr]">
      <CoupleNotice
        applicant={applicant}
        request={await loadCoupleRequest(applicant.cycle)}
        hasOwnList={progress.hasOwnList}
      />
      {canAct && applicant.hasFields && <DetailsNotice cycle={applicant.cycle} />}
      <NextStep applicant={{ ...applicant, ...progress }} />
      {canAct ? (
        <RankingAdvice say={say} byHand={progress.ranksToApply === "none"} />
      ) : (
        <WhatHappensNow cycle={applicant.cycle} />
      )}
      <TermsCard terms={applicant.offerTerms} say={say} />
      <Card title="The rules of this cycle" className="lg:col-span-2">
        <RulesSummary
          used={await load(getRulesInUse, { cycleId })}
          rules={applicant.cycle.rules}
          say={say}
          isAnyByHand={progress.ranksToApply !== "all"}
        />
      </Card>
      {canAct && <LeaveCycle applicantId={applicant.id} />}
    </div>
  );
}
