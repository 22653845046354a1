import type { CycleRules } from "@/lib/core/cycles/cycle-settings";
import { ordinal } from "@/lib/core/cycles/say";

export interface ListRules {
  allowTies?: boolean;
  maxRanked?: number | null;
}

export type ListSide = "applicant" | "program";

export function listRulesOf(
  cycle: Pick<CycleRules, `${ListSide}Ties` | `${ListSide}ListLimit`>,
  side: ListSide,
): ListRules {
  return { allowTies: cycle[`${side}Ties`], maxRanked: cycle[`${side}ListLimit`] };
}

/** Why these tiers cannot be submitted, if they cannot. The editor and the server both ask. */
export function brokenRule(
  tiers: readonly { members: readonly string[] }[],
  { allowTies = true, maxRanked }: ListRules,
): string | null {
  const ranked = tiers.reduce((count, tier) => count + tier.members.length, 0);
  const excess = ranked - (maxRanked ?? Infinity);
  if (excess > 0) return `You can rank at most ${maxRanked}. Take ${excess} off the list.`;
  const tie = allowTies ? -1 : tiers.findIndex((tier) => tier.members.length > 1);
  return tie < 0
    ? null
    : `Ties are not allowed in this cycle. Split your ${ordinal(tie + 1)} choice.`;
}
