import type { Cycle } from "@/generated/prisma/client";
import { AnswerName } from "@/generated/prisma/enums";
import { hasPassed } from "../cycles/schedule";
import type { PresentPlace } from "./present-places";

type Lists = Pick<Cycle, "listsClosedAt">;

/** Why an answer cannot stand, in words for the applicant and the office alike. */
export function faultOfAnswer(
  given: { answer: AnswerName; programCode: string | null },
  place: PresentPlace,
  cycle: Lists,
): string | false {
  // The deadline binds by itself, whether or not a worker has recorded the silence yet.
  const isLate = hasPassed(place.answerBy);
  const earlier = isLate ? place.ifSilent : place.answer;
  const because = isLate ? "The deadline has passed, and silence counted as" : "The answer was to";
  if (earlier === "decline") return `${because} decline, which cannot be taken back.`;
  if (given.programCode !== place.programCode)
    return "This answer is not for the place that is held now. Look at the present place, and answer again.";
  if (given.answer === "accept")
    return place.programCode === null && "There is no place to accept.";
  if (cycle.listsClosedAt && (given.answer === "wait" || place.programCode === null))
    return "The waiting lists have closed.";
  if (given.answer === "decline") return false;
  if (earlier === "accept") return `${because} accept, which leaves the waiting lists for good.`;
  return !place.isInLine && "There is no way back onto the waiting lists.";
}

/** Those that would stand and change something. Without a place, one can only leave the lines. */
export function answersOpenTo(place: PresentPlace, cycle: Lists): AnswerName[] {
  const { programCode, isInLine } = place;
  const answers = programCode ? Object.values(AnswerName) : isInLine ? [AnswerName.decline] : [];
  return answers.filter(
    (answer) => answer !== place.answer && !faultOfAnswer({ answer, programCode }, place, cycle),
  );
}
