import { type IndexedMarket, NONE, type Placement, tierOf } from "./indexed-market";

/**
 * The tier, from 0, of what each applicant got, or `NONE` if that is not on their list. For the
 * members of a couple it is the tier of their pair on the joint list.
 */
export function findReceivedTiers(market: IndexedMarket, placement: Placement): Int32Array {
  const tiers = placement.map((program, applicant) =>
    program === NONE ? NONE : tierOf(market.applicants, applicant, program),
  );
  for (const { members, ranking } of market.couples) {
    const [first, second] = members;
    tiers[first] = tiers[second] = ranking.findIndex((pairs) =>
      pairs.some((pair) => pair[0] === placement[first] && pair[1] === placement[second]),
    );
  }
  return tiers;
}
