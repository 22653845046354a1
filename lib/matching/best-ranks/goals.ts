import type { ObjectiveName } from "../mechanisms";

/** What an applicant in each tier adds to a sum that is to be least. Being unplaced is the last tier. */
export type Goal = Int32Array;

/**
 * An objective as goals to meet in turn, none at the expense of an earlier one. No weights are
 * involved, so no number exceeds applicants times tiers. `profile` counts the people in each tier
 * of the allocation so far, which shows what goals can be passed over.
 */
export function* goalsOf(
  objective: ObjectiveName,
  unplacedTier: number,
  profile: () => Int32Array,
): Generator<Goal> {
  const fewestFrom = (tier: number): Goal => new Int32Array(unplacedTier + 1).fill(1, tier);
  const firstUnused = (): number =>
    profile().findLastIndex((count, tier) => count > 0 && tier < unplacedTier) + 1;

  yield fewestFrom(unplacedTier);
  if (objective === "total") {
    yield Int32Array.from({ length: unplacedTier + 1 }, (_, tier) => tier);
  } else if (objective === "greedy") {
    for (let tier = 1; tier < unplacedTier; tier++) {
      yield fewestFrom(tier);
      if (firstUnused() <= tier) return;
    }
  } else {
    for (let tier = unplacedTier; (tier = Math.min(tier - 1, firstUnused())) > 0;) {
      yield fewestFrom(tier);
    }
  }
}
