import {
  countMembers,
  countSeats,
  type IndexedMarket,
  NONE,
  type Placement,
} from "./indexed-market";
import { findReceivedTiers } from "./received-tiers";
import type { Summary } from "./result";

export function summarise(market: IndexedMarket, placement?: Placement): Summary {
  const placedByTier: number[] = [];
  let placed = 0;
  const tiers = placement && findReceivedTiers(market, placement);
  for (let applicant = 0; tiers && applicant < tiers.length; applicant++) {
    if (placement[applicant] === NONE) continue;
    placed++;
    const tier = tiers[applicant];
    // Someone placed by hand may be where they did not apply.
    if (tier === NONE) continue;
    while (placedByTier.length <= tier) placedByTier.push(0);
    placedByTier[tier]++;
  }
  return {
    applicants: countMembers(market.applicants),
    seats: countSeats(market),
    placed,
    placedByTier,
  };
}
