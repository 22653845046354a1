import type { ReactNode } from "react";
import { NextRoundNotice } from "@/components/cycles/next-round-notice";
import { ButtonLink } from "@/components/ui/button";
import { LocalTime } from "@/components/ui/local-time";
import { sayIn } from "@/lib/core/cycles/say";
import type { OwnApplicant } from "@/lib/market/participants/get-own-applicant";
import type { OwnOffer } from "@/lib/outcome/results/get-own-placement";
import type { OwnResult } from "@/lib/outcome/results/get-own-result";
import { TermsCard } from "./offer/terms-card";
import { CoupleNotice } from "./couple-notice";
import { PlacementCard } from "./placement-card";

function OfferStanding(props: { offer: OwnOffer; href: string; isTop: boolean }): ReactNode {
  const { offer, href, isTop } = props;
  if (offer.answerBy) {
    return (
      <>
        <p className="font-medium">
          Answer by <LocalTime value={offer.answerBy} />.
        </p>
        <ButtonLink href={href} size="lg">
          Answer this offer
        </ButtonLink>
      </>
    );
  }
  if (offer.answer === "accept")
    return <p className="font-medium">You have accepted this place.</p>;
  // Someone who was released from their first choice waits for nothing.
  const label = offer.status === "released" ? "See where you stand" : "See your waiting lists";
  return offer.isInLine && !isTop && <ButtonLink href={href}>{label}</ButtonLink>;
}

/** It is also served without Next.js and its scripts, so it can hold links but no controls. */
export function ResultOverview(props: OwnResult & { applicant: OwnApplicant }): ReactNode {
  const { applicant, placement, nextRound } = props;
  const base = `/cycles/${applicant.cycle.id}`;
  const say = sayIn(applicant.cycle);
  return (
    <>
      {nextRound && <NextRoundNotice cycle={nextRound} href={`/cycles/${nextRound.id}`} />}
      <CoupleNotice applicant={applicant} />
      <PlacementCard
        applicant={applicant}
        placement={placement}
        hasRoundAhead={nextRound?.state === "open" || nextRound?.state === "draft"}
      >
        {"offer" in placement && placement.offer && (
          <OfferStanding
            offer={placement.offer}
            href={`${base}/offer`}
            isTop={"tier" in placement && placement.tier === 1}
          />
        )}
        {applicant.cycle.shows === "where" && (
          <div className="flex flex-wrap justify-center gap-2">
            <ButtonLink variant="secondary" href={`${base}/letter`}>
              Print your letter
            </ButtonLink>
            <ButtonLink variant="secondary" href={`${base}/why`}>
              See the reasons
            </ButtonLink>
          </div>
        )}
      </PlacementCard>
      {placement.status === "placed-somewhere" && (
        <TermsCard terms={applicant.offerTerms} say={say} />
      )}
    </>
  );
}
