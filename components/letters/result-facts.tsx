import type { ReactNode } from "react";
import type { Vocabulary } from "@/lib/core/cycles/say";
import { spellTime } from "@/lib/core/cycles/zoned-time";
import type { Letter } from "@/lib/outcome/letters/letter";
import { whereabouts } from "./whereabouts";

function withoutPlace(placement: Extract<Letter["placement"], { status: "unplaced" }>): string {
  const { placedIn, exception, offer } = placement;
  if (placedIn)
    return `You have a place from ${placedIn.name}. Where it is has not been published yet.`;
  if (offer?.status === "declined")
    return "This confirms that you have left this cycle, and hold no place in it.";
  if (exception)
    return "As an exception, we have released you from your place, and you now hold none in this cycle.";
  return offer?.isInLine
    ? "We are sorry to tell you that you have no place so far. Seats can still come free as others answer."
    : "We are sorry to tell you that you were not placed in this cycle.";
}

/** The part of a letter that must be true, which the office therefore cannot edit. */
export function ResultFacts({
  placement,
  kind,
  timeZone,
}: Pick<Letter, "placement"> & Pick<Vocabulary, "kind"> & { timeZone: string }): ReactNode {
  if (placement.status === "unplaced") return <p>{withoutPlace(placement)}</p>;
  const { offer, exception } = placement;
  const [offered, placed] =
    kind === "projects"
      ? ["are offered this project", "have been given this project"]
      : ["are offered a place at", "have been placed at"];
  return (
    <>
      <p>We are pleased to tell you that you {offer?.status === "offered" ? offered : placed}:</p>
      <p className="border-accent border-l-4 pl-5">
        <strong className="heading block text-2xl print:text-lg">{placement.program}</strong>
        {whereabouts(placement)}
      </p>
      {exception && <p>We made this placement by hand, as an exception to the match.</p>}
      {offer?.answerBy && <p>Please give your answer by {spellTime(offer.answerBy, timeZone)}.</p>}
      {offer?.status === "waiting" && <p>The place is held for you, and is not final yet.</p>}
      {offer?.answer === "accept" && <p>You have accepted this place.</p>}
    </>
  );
}
