import type { CycleRules } from "@/lib/core/cycles/cycle-settings";
import { ordinal } from "@/lib/core/cycles/say";
import { mechanismOf } from "@/lib/matching/mechanisms";

export interface ListRules {
  allowTies?: boolean;
  maxRanked?: number | null;
  /** The method has no use for a program's order. */
  allTied?: true;
}

export type ListSide = "applicant" | "program";

export function listRulesOf(
  cycle: Pick<CycleRules, `${ListSide}Ties` | `${ListSide}ListLimit`> & { mechanism?: string },
  side: ListSide,
): ListRules {
  const maxRanked = cycle[`${side}ListLimit`];
  return side === "program" && !mechanismOf(cycle).programsRank
    ? { allowTies: true, maxRanked, allTied: true }
    : { allowTies: cycle[`${side}Ties`], maxRanked };
}

/** Why these tiers cannot be submitted, if they cannot. The editor and the server both ask. */
export function brokenRule(
  tiers: readonly { members: readonly string[] }[],
  { allowTies = true, maxRanked, allTied }: ListRules,
): string | null {
  const ranked = tiers.reduce((count, tier) => count + tier.members.length, 0);
  const excess = ranked - (maxRanked ?? Infinity);
  if (excess > 0) return `You can rank at most ${maxRanked}. Take ${excess} off the list.`;
  if (allTied && tiers.filter(({ members }) => members.length > 0).length > 1) {
    return "This cycle's method takes everyone on this list as equal. Put them all together.";
  }
  const tie = allowTies ? -1 : tiers.findIndex((tier) => tier.members.length > 1);
  return tie < 0
    ? null
    : `Ties are not allowed in this cycle. Split your ${ordinal(tie + 1)} choice.`;
}
