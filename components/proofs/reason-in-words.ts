import { countOf, formatNumber } from "@/components/ui/format";
import type { Say } from "@/lib/core/cycles/say";
import { describeLimit } from "@/lib/core/seats/describe-seats";
import type { RuledReason } from "@/lib/outcome/explanations/explain-rules";
import type { SeatCause } from "@/lib/outcome/explanations/seat-causes";
import type { WhyNot } from "@/lib/outcome/explanations/why-not";

const NEEDED = "your own program needed you to reach its minimum size";

export function wentToOthers(seats: number): string {
  return seats === 1
    ? "Its only seat went to someone else"
    : `Its ${formatNumber(seats)} seats went to others`;
}

function causeInWords(cause: SeatCause, say: Say): string {
  switch (cause.kind) {
    case "closed":
      return `It did not run: it needs at least ${countOf(cause.minimum, say("applicant"))}, and the match left it short.`;
    case "group-full":
      return `${describeLimit(cause.group, cause.seats, say)}, and was full${cause.byRank ? " with people ranked at least as highly as you." : "."}`;
    case "reserved-for-others":
      return `It reserves seats for ${cause.traits.map((trait) => `“${trait}”`).join(" and for ")}, which you could not have. Any others went to people it ranked at least as highly as you.`;
    case "tie-did-not-fit":
      return `${cause.isOwn ? "You tied with others" : cause.isOwn === null ? "Some who ranked at least as highly as you tied" : "Some who ranked above you tied"} for its last seats. They did not all fit, so by its rule none of them got in, nor anyone below them.`;
    case "better-overall":
      return `${wentToOthers(cause.seats)}${cause.mayBeNeeded ? `, or ${say(NEEDED)}` : ""}.`;
    case "needed":
      return `It had a free seat, but ${say(NEEDED)}.`;
  }
}

/** `say` is for the programs' side, since these are their tiers. */
function reasonInWords(why: WhyNot, lottery: number, say: Say): string {
  const place = (tier: number): string => say`its tier ${tier}`;
  const put = (tier: number): string =>
    say.hasTiers ? `It put you in ${place(tier)}` : `You were ${place(tier)}`;
  switch (why.kind) {
    case "no-seats":
      return "It offered no seats in this cycle.";
    case "undisclosed":
      return `It filled its seats with people it ranked at least as highly as you, or it did not rank you.${why.isInCouple ? " Or your partner could not be given the other half of these pairs." : ""}`;
    case "closed":
    case "group-full":
    case "reserved-for-others":
    case "tie-did-not-fit":
    case "better-overall":
    case "needed":
      return `${causeInWords(why, say)}${"mayBeUnranked" in why && why.mayBeUnranked ? " Or it did not rank you." : ""}`;
    case "would-take":
      return `${put(why.tier)}, and would have taken you alone. Your partner could not be given the other half of these pairs.`;
    case "not-eligible":
      return `You were not eligible. ${why.reasons.join(" ")}`;
    case "not-ranked":
      return `It did not rank you.${why.cutoff ? ` It took people down to ${place(why.cutoff.tier)}.` : ""}`;
    case "below-cutoff":
      return `${put(why.tier)}, and its seats were full by ${place(why.cutoff.tier)}.`;
    case "lost-lottery":
      return `${put(why.tier)}, where its seats ran out. The last of them went to lottery position ${formatNumber(why.cutoff.lottery)}, and yours is ${formatNumber(lottery)}.`;
    case "lost-tie":
      return `${put(why.tier)}, where its seats ran out. This cycle's method does not settle every such tie by the lottery alone.`;
  }
}

export function reasonWithScores(program: RuledReason & { lottery: number }, say: Say): string {
  const { why, lottery, scores } = program;
  if (!scores) return reasonInWords(why, lottery, say);
  const { own, cutoff, decided, byKind } = scores;
  const cutoffs = byKind?.map(
    (kind) =>
      `${kind.cutoff} for ${kind.reservedFor === null ? "open seats" : `seats reserved for “${kind.reservedFor}”`}`,
  );
  const either =
    (byKind?.length ?? 0) > 1
      ? " You competed for each kind, so the easiest to reach counted."
      : "";
  const figures = `${own === null ? "You had no score" : `Your score was ${own}`}, and its cut-off was ${cutoffs?.join(" and ") ?? cutoff}.${either}`;
  switch (why.kind) {
    case "below-cutoff":
      return decided
        ? figures
        : `${figures} Those it took came before you on another part of its rule.`;
    case "lost-lottery":
      return `${figures} The last seat went to lottery position ${formatNumber(why.cutoff.lottery)}, and yours is ${formatNumber(lottery)}.`;
    default:
      return `${figures} ${reasonInWords(why, lottery, say)}`;
  }
}
