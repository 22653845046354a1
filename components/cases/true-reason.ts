import { countOf, formatNumber } from "@/components/ui/format";
import type { Say } from "@/lib/core/cycles/say";
import { describeLimit } from "@/lib/core/seats/describe-seats";
import type { ProgramReason } from "@/lib/outcome/explanations/explain-case";
import type { Comparison, ListStanding } from "@/lib/outcome/explanations/read-standings";

/** A few words that answer "why not?", and what there is to add. */
export type Verdict = [answer: string, detail?: string];

export function positionInWords({ position, tiedWith, score }: ListStanding): string {
  const tie = tiedWith > 0 ? `, tied with ${countOf(tiedWith, "other")}` : "";
  return `position ${formatNumber(position)}${score === null ? "" : ` with a score of ${score}`}${tie}`;
}

export function decidedInWords({ decidedBy }: Comparison): string {
  return decidedBy ? ` What set them apart: “${decidedBy}”.` : "";
}

function refusalInWords(program: ProgramReason, say: Say): Verdict {
  const { why, lottery } = program;
  switch (why?.kind) {
    case "withdrawn":
      return ["It withdrew from the cycle"];
    case "no-seats":
      return ["It had no seats"];
    case "closed":
      return [
        "It did not run",
        `It needs at least ${countOf(why.minimum, say("applicant"))}, and the match left it short.`,
      ];
    case "not-eligible":
      return ["Not eligible", why.reasons.join(" ")];
    case "no-application":
      return ["Not ranked", "They had no application there at closing."];
    case "no-list":
      return ["Not ranked", "It submitted no list, or an empty one, and so took nobody."];
    case "applied-late":
      return ["Not ranked", "Their application arrived after it last submitted its list."];
    case "not-ranked":
      return ["Not ranked", "It left them off its list."];
    case "below-cutoff":
      return ["Full", `Everyone it admitted stood above them.${decidedInWords(program)}`];
    case "lost-lottery":
      return [
        "Lost the lottery at a tie",
        lottery === undefined
          ? "Lottery positions are shown once the result is published."
          : `The last seat went to lottery position ${formatNumber(why.cutoff.lottery)}, and theirs is ${formatNumber(lottery)}.`,
      ];
    case "lost-tie":
      return [
        "Lost a tie at the last seat",
        say("The method settled it by what suits applicants as a whole, not only by lottery."),
      ];
    case "tie-did-not-fit":
      return [
        "Their tie did not fit",
        "They tied for its last seats, and by its rule a tie that does not fit is refused whole.",
      ];
    case "reserved-for-others":
      return [
        "Seats reserved for others",
        `It keeps seats for ${why.traits.map((trait) => `“${trait}”`).join(" and for ")}, which they could not have. Any others went to people who stood at least as high.`,
      ];
    case "group-full":
      return [
        "A shared limit was reached",
        `It had a free seat, but ${describeLimit(why.group, why.seats, say)}${why.byRank ? ", and took people who stood at least as high" : ""}.`,
      ];
    case "would-take":
      return [
        "Their partner could not be placed to match",
        "It would have taken them alone, but no better pair with it could be given to both.",
      ];
    case "better-overall":
      return [
        "Its seats went to others",
        "Every result with them here is worse overall, or no better. The lottery only chooses between results that are equally good.",
      ];
    case "needed":
      return [
        "Needed elsewhere",
        say("It had a free seat, but their own program needed them to reach its minimum size."),
      ];
    case "undisclosed":
    case undefined:
      throw new Error("The office is given a reason for every program above the result.");
  }
}

/** What the match did at one program. */
export function verdictOf(program: ProgramReason, say: Say): Verdict {
  const { relation, reservedFor } = program;
  if (relation === "better") return refusalInWords(program, say);
  if (relation === "equal") return ["Ranked equal with their result"];
  if (relation === "lower") return ["Ranked below their result"];
  return ["Placed here by the match", reservedFor && `In a seat reserved for “${reservedFor}”.`];
}

/** Their place on the program's list, beside that of the last admitted where it refused them. */
export function standingInWords({ own, last, listed, relation }: ProgramReason): string | null {
  if (!own) return relation === "better" ? null : "They are not on its list.";
  if (own.tiedWith > 0 && own.tiedWith + 1 === listed && own.score === null) {
    return `All ${formatNumber(listed)} on its list are tied.`;
  }
  const theirs = `On its list of ${formatNumber(listed)}: ${positionInWords(own)}.`;
  return last && relation === "better"
    ? `${theirs} Last admitted: ${positionInWords(last)}.`
    : theirs;
}
