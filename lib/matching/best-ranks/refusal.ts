// Needs no solver, so that a comparison can ask before it loads one.

import { formatCount } from "../counts";
import { type IndexedMarket, listOf, type RankedList } from "../indexed-market";
import { quote } from "../market-error";
import { countMutual, findTiersGiven } from "../mutual-ranks";

export const MOST_WITH_MINIMUMS = { applicants: 5000, pairs: 50_000 };
const { applicants: MOST_APPLICANTS, pairs: MOST_PAIRS } = MOST_WITH_MINIMUMS;

/** Why `best-ranks` cannot take a market whose features it knows, if there is a reason. */
export function findRefusal(
  market: IndexedMarket,
  { lotteryPerProgram }: { lotteryPerProgram?: boolean },
): string | undefined {
  const { applicants, programs, groups, minimum } = market;
  const ranker =
    findRanker(
      "group",
      groups.map(({ id, ranking }) => [id, ranking]),
    ) ??
    findRanker(
      "program",
      programs.ids.map((id, program) => [id, listOf(programs, program)]),
    );
  if (ranker) {
    return `best-ranks is for programs that do not rank, but ${ranker}. Put everyone acceptable in one tier, or use another mechanism.`;
  }
  if (lotteryPerProgram) {
    return "best-ranks settles ties by one lottery for all, so it cannot give each program a draw of its own.";
  }
  if (![...minimum.values()].some((least) => least > 1)) return undefined;
  const pairs = countMutual(findTiersGiven(market));
  if (applicants.ids.length <= MOST_APPLICANTS && pairs <= MOST_PAIRS) return undefined;
  return `With minimum sizes, best-ranks takes at most ${formatCount(MOST_APPLICANTS)} applicants and ${formatCount(MOST_PAIRS)} acceptable pairs, but this market has ${formatCount(applicants.ids.length)} and ${formatCount(pairs)}. Shorten the lists, drop the minimum sizes, or use tiered.`;
}

function findRanker(noun: string, lists: [id: string, list?: RankedList][]): string | undefined {
  for (const [id, list] of lists) {
    const tiers = (list?.tier.at(-1) ?? 0) + 1;
    if (tiers > 1) return `${noun} ${quote(id)} has ${formatCount(tiers)} tiers`;
  }
  return undefined;
}
