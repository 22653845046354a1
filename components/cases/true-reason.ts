import { wentToOthers } from "@/components/proofs/reason-in-words";
import { countOf, formatNumber } from "@/components/ui/format";
import type { Say } from "@/lib/core/cycles/say";
import { describeLimit } from "@/lib/core/seats/describe-seats";
import type { ProgramReason } from "@/lib/outcome/explanations/explain-case";
import { decidedInWords, drawInWords } from "./standing-in-words";

/** A few words that answer "why not?", and what there is to add. */
export type Verdict = [answer: string, detail?: string];

/** Why `best-ranks` left it so. */
function overallInWords({ hasEqualSwap }: ProgramReason, say: Say): string {
  return say(
    hasEqualSwap
      ? "Swapping this applicant with someone placed here would be equally good overall, so the lottery decided."
      : "No result that places this applicant here is better overall. Between equally good results, the lottery decides.",
  );
}

/** Such as "2 had it as their first choice, 1 as their second choice". */
function rivalsInWords({ rivalsByTier = [] }: ProgramReason, place: string, say: Say): string {
  const word = say.hasTiers ? "in" : "as";
  return rivalsByTier
    .map(([tier, count], at) => {
      const had = at === 0 ? ` had ${place}` : "";
      return `${formatNumber(count)}${had} ${word} their ${say`tier ${tier}`}`;
    })
    .join(", ");
}

function closureInWords(program: ProgramReason, minimum: number, say: Say): string {
  const needs = `It needs at least ${countOf(minimum, say("applicant"))}`;
  if (!program.preferredBy)
    return `${needs}, and too few whom it could take prefer it to their result.`;
  const cause = program.rivalsByTier
    ? "no result in which it runs is better overall"
    : "it was short when the match closed it, and reopening it then left it or another short";
  return `${needs}. ${formatNumber(program.preferredBy)} would prefer it to their result, but ${cause}.`;
}

function refusalInWords(program: ProgramReason, say: Say): Verdict {
  const { why, lottery, seats, received, held, kinds, lastLottery } = program;
  switch (why?.kind) {
    case "withdrawn":
      return ["It withdrew from the cycle"];
    case "no-seats":
      return ["It had no seats"];
    case "closed":
      return ["It did not run", closureInWords(program, why.minimum, say)];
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
    case "below-cutoff": {
      const passed = received > 0 ? `, ${formatNumber(received)} of them passed on by others` : "";
      const ties = held > seats ? `, and took ${formatNumber(held)} because of a tie` : "";
      return [
        "Full",
        `It had ${countOf(seats, "seat")}${passed}${ties}. Everyone it admitted stood above them.${decidedInWords(program)}`,
      ];
    }
    case "lost-lottery":
      if (lottery === undefined) {
        return [
          "Lost the lottery at a tie",
          "Lottery positions are shown once the result is published.",
        ];
      }
      return [
        "Lost the lottery at a tie",
        kinds.length > 0 ? undefined : drawInWords(why.cutoff.lottery, lottery).trim(),
      ];
    case "lost-tie":
      return [
        "Lost a tie at the last seat",
        "This cycle's method does not settle every such tie by the lottery alone.",
      ];
    case "tie-did-not-fit": {
      const tie = `for its last ${seats - held === 1 ? "seat" : countOf(seats - held, "seat")}, and by its rule a tie that does not fit is refused whole`;
      return why.isOwn
        ? ["Their tie did not fit", `They tied with others ${tie}.`]
        : [
            "A tie above them did not fit",
            `People above them tied ${tie}, with everyone below it.`,
          ];
    }
    case "reserved-for-others": {
      const traits = why.traits.map((trait) => `“${trait}”`).join(" and for ");
      return kinds.some(({ couldHave }) => couldHave)
        ? [
            "The seats open to them were full",
            `Everyone in those seats stood at least as high. The seats for ${traits} were for others.`,
          ]
        : ["No seat was open to them", "All its seats were reserved for others."];
    }
    case "group-full": {
      const limit = `It had a free seat, but ${describeLimit(why.group, why.seats, say)}`;
      const who = why.byRank
        ? `, and took people who stood at least as high.${drawInWords(lastLottery, lottery)}`
        : `. Of those, ${rivalsInWords(program, "their own place", say)}. ${overallInWords(program, say)}`;
      return ["A shared limit was reached", limit + (why.seats > 0 ? who : ".")];
    }
    case "would-take":
      return [
        "Their partner could not be placed to match",
        "It would have taken them alone, but no better pair with it could be given to both.",
      ];
    case "better-overall":
      return [
        program.hasEqualSwap ? "Lost the lottery" : "Full",
        `${wentToOthers(seats)}: ${rivalsInWords(program, "it", say)}. ${overallInWords(program, say)}`,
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
