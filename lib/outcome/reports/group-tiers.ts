/** Folds the tail of a count by tier into one last group, so that a chart has `groups` at most. */
export function groupTiers(
  byTier: readonly number[],
  groups: number,
  tiers = byTier.length,
): { label: string; count: number }[] {
  return Array.from({ length: Math.min(groups, tiers) }, (_, index) => {
    const isTail = index === groups - 1 && tiers > groups;
    const counts = byTier.slice(index, isTail ? undefined : index + 1);
    return {
      label: `Tier ${index + 1}${isTail ? "+" : ""}`,
      count: counts.reduce((sum, count) => sum + count, 0),
    };
  });
}
