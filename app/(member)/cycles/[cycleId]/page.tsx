import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { NextRoundNotice } from "@/components/cycles/next-round-notice";
import { RulesSummary } from "@/components/cycles/rules-summary";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { sayIn } from "@/lib/core/cycles/say";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { getRulesInUse } from "@/lib/market/seats/get-seat-rules";
import { getNextRound } from "@/lib/office/rounds/get-next-round";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { OfferSection } from "./_offer/offer-section";
import { TermsCard } from "./_offer/terms-card";
import { CoupleNotice } from "./couple-notice";
import { DetailsNotice } from "./details/details-notice";
import { LeaveCycle } from "./leave-cycle";
import { NextStep } from "./next-step";
import { PlacementCard } from "./placement-card";
import { RankingAdvice } from "./ranking-advice";
import { WhatHappensNow } from "./what-happens-now";

export const metadata: Metadata = { title: "Overview" };

export default async function ApplicantPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const [applicant, placement] = await Promise.all([
    load(getOwnApplicant, { cycleId }),
    load(getOwnPlacement, { cycleId }),
  ]);
  // The layout says all that there is to say.
  if (applicant.withdrawnAt) return null;
  const say = sayIn(applicant.cycle);
  if (placement.status !== "not-published") {
    const next =
      placement.status === "unplaced" &&
      !placement.placedIn &&
      (await load(getNextRound, { cycleId }));
    return (
      <>
        {next && next.isApplicant && (
          <NextRoundNotice cycle={next.cycle} href={`/cycles/${next.cycle.id}`} />
        )}
        <CoupleNotice applicant={applicant} />
        <PlacementCard
          isJoint={applicant.couple === "submitted"}
          name={applicant.name}
          placement={placement}
          say={say}
        >
          {applicant.cycle.shows === "where" && (
            <div className="flex flex-wrap justify-center gap-2">
              <ButtonLink variant="secondary" href={`/cycles/${cycleId}/letter`}>
                Print your letter
              </ButtonLink>
              <ButtonLink variant="secondary" href={`/cycles/${cycleId}/why`}>
                See the reasons
              </ButtonLink>
            </div>
          )}
        </PlacementCard>
        {placement.status === "placed-somewhere" ? (
          <TermsCard terms={applicant.offerTerms} say={say} />
        ) : (
          placement.offer && (
            <OfferSection
              cycleId={cycleId}
              offer={placement.offer}
              program={placement.status === "placed" ? placement.program : null}
              say={say}
            />
          )
        )}
      </>
    );
  }
  const canAct = isBeforeClosing(applicant.cycle);
  return (
    <div className="grid gap-4 sm:gap-6 lg:grid-cols-[3fr_2fr]">
      <CoupleNotice applicant={applicant} />
      {canAct && applicant.hasFields && <DetailsNotice cycle={applicant.cycle} />}
      <NextStep applicant={applicant} />
      {canAct ? (
        <RankingAdvice say={say} byHand={applicant.ranksToApply === "none"} />
      ) : (
        <WhatHappensNow cycle={applicant.cycle} />
      )}
      <TermsCard terms={applicant.offerTerms} say={say} />
      <Card title="The rules of this cycle" className="lg:col-span-2">
        <RulesSummary
          used={await load(getRulesInUse, { cycleId })}
          rules={applicant.cycle.rules}
          say={say}
        />
      </Card>
      {canAct && <LeaveCycle applicantId={applicant.id} />}
    </div>
  );
}
