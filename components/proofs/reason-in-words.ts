import { formatNumber } from "@/components/ui/format";
import type { Say } from "@/lib/core/cycles/say";
import type { RuledReason } from "@/lib/outcome/explanations/explain-rules";
import type { WhyNot } from "@/lib/outcome/explanations/why-not";

/** `say` is for the programs' side, since these are their tiers. */
function reasonInWords(why: WhyNot, lottery: number, say: Say): string {
  const place = (tier: number): string => say`its tier ${tier}`;
  const put = (tier: number): string =>
    say.hasTiers ? `It put you in ${place(tier)}` : `You were ${place(tier)}`;
  switch (why.kind) {
    case "no-seats":
      return "It offered no seats in this cycle.";
    case "undisclosed":
      return "It filled its seats with people it ranked at least as highly as you, or it did not rank you.";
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
      return `${put(why.tier)}, where its seats ran out. This cycle's method settles such a tie by what suits ${say("applicants")} as a whole, not only by lottery.`;
  }
}

export function reasonWithScores(program: RuledReason & { lottery: number }, say: Say): string {
  const { why, lottery, scores } = program;
  if (!scores) return reasonInWords(why, lottery, say);
  const { own, cutoff, decided } = scores;
  const figures = `${own === null ? "You had no score" : `Your score was ${own}`}, and its cut-off was ${cutoff}.`;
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
