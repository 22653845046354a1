import type { ReactNode } from "react";
import { whereabouts } from "@/components/letters/whereabouts";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { cn } from "@/components/ui/cn";
import { WithOfficeLink } from "@/components/ui/office-link";
import { ordinal, sayIn } from "@/lib/core/cycles/say";
import { programName } from "@/lib/core/names";
import type { OwnApplicant } from "@/lib/market/participants/get-own-applicant";
import type { OwnPlacement } from "@/lib/outcome/results/get-own-placement";

interface PlacementCardProps {
  applicant: OwnApplicant;
  /** Above an answer, which must not be pushed off a phone's screen. */
  isCompact?: boolean;
  /** A further round, shown above, can still place them. */
  hasRoundAhead?: boolean;
  children?: ReactNode;
  placement: Exclude<OwnPlacement, { status: "not-published" }>;
}

const GOOD_NEWS = "border-accent/30 bg-accent-soft";
const NEXT = "The match office can tell you what is open to you next.";
const ROUND_AHEAD = "You can still get a place in the further round above.";

function withoutPlace(
  { offer, exception }: Extract<OwnPlacement, { status: "unplaced" }>,
  hasRoundAhead = false,
): [title: string, text: string] {
  if (exception) {
    return [
      "You no longer hold a place",
      `As an exception, the match office released you from it: “${exception.reason}”`,
    ];
  }
  if (offer?.status === "declined")
    return ["You have left this cycle", "You hold no place in it, and are on no waiting list."];
  if (offer?.isInLine) {
    return [
      "You have no place so far",
      "We are sorry: this is hard news. Seats can still come free as others answer.",
    ];
  }
  return [
    "You were not placed in this cycle",
    `We are sorry: this is hard news. ${hasRoundAhead ? ROUND_AHEAD : NEXT}`,
  ];
}

function PartnersPlace({
  partner,
}: Pick<Extract<OwnPlacement, { status: "placed" }>, "partner">): ReactNode {
  if (!partner) return null;
  return (
    <p className="bg-surface max-w-full rounded-xl border px-5 py-3">
      <span className="text-muted block text-sm">
        {partner.place ? "The match placed" : "The match had no place for"} your partner,{" "}
        <bdi>{partner.name}</bdi>
        {partner.place ? ", at" : "."}
      </span>
      {partner.place && <span className="heading text-xl">{programName(partner.place)}</span>}
    </p>
  );
}

export function PlacementCard(props: PlacementCardProps): ReactNode {
  const { applicant, placement, isCompact, children } = props;
  const { name } = applicant;
  const isJoint = applicant.couple === "submitted";
  const say = sayIn(applicant.cycle);
  const look = cn(
    "items-center text-center text-balance",
    isCompact ? "gap-3 py-6 sm:py-8" : "py-12 sm:py-16",
  );
  if (placement.status === "placed-somewhere") {
    return (
      <Card className={cn(look, GOOD_NEWS)}>
        <p className="eyebrow">Congratulations, {name}</p>
        <h2 className="heading text-4xl sm:text-5xl">You have a place</h2>
        <p className="text-muted max-w-prose">
          Results come in two stages. This page will say where once that is published.
        </p>
      </Card>
    );
  }
  if (placement.status === "unplaced" && placement.placedIn) {
    return (
      <Card className={cn(look, GOOD_NEWS)}>
        <p className="eyebrow">Congratulations, {name}</p>
        <h2 className="heading text-3xl">You have a place from a later round</h2>
        <p className="text-muted max-w-prose">Your result is in {placement.placedIn.name}.</p>
        <ButtonLink href={`/cycles/${placement.placedIn.id}`}>See your place</ButtonLink>
      </Card>
    );
  }
  if (placement.status === "unplaced") {
    const [title, text] = withoutPlace(placement, props.hasRoundAhead);
    return (
      <Card className={look}>
        <p className="eyebrow">Result for {name}</p>
        <h2 className="heading text-3xl">{title}</h2>
        <p className="text-muted max-w-prose">
          <WithOfficeLink>{text}</WithOfficeLink>
        </p>
        <PartnersPlace partner={placement.partner} />
        {children}
      </Card>
    );
  }
  const { program, tier, offer, exception } = placement;
  const lead = offer?.status === "offered" ? "You are offered a place" : "You are placed";
  const where = whereabouts(placement);
  return (
    <Card className={cn(look, GOOD_NEWS)}>
      <p className="eyebrow">Congratulations, {name}</p>
      <h2 className="heading max-w-full">
        <span className="text-muted block text-xl">{sayIn(applicant.cycle)(`${lead} at `)}</span>
        <span className="mt-2 block text-4xl sm:text-5xl">{program}</span>
      </h2>
      {where && <p className="text-lg">{where}</p>}
      <PartnersPlace partner={placement.partner} />
      {exception || tier === null ? (
        <p className="text-muted max-w-prose text-sm">
          This is an exception, made by the match office and not by the match: “{exception?.reason}”
        </p>
      ) : (
        <p className="text-muted text-sm">
          {isJoint ? "Your pair of places" : say("This program")} was{" "}
          {say.hasTiers
            ? `in ${tier === 1 ? "the top tier" : `tier ${tier}`} of your ${isJoint ? "joint " : ""}list`
            : `your ${ordinal(tier)} choice`}
          .
        </p>
      )}
      {children}
    </Card>
  );
}
