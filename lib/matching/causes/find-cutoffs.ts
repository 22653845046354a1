import { type Claim, readClaims } from "../checker/claims";
import { GroupStanding } from "../checker/groups";
import { countOpenSeats } from "../checker/reserve-choice";
import { asIndexed } from "../index-market";
import {
  groupsAround,
  type IndexedMarket,
  type IndexedReserves,
  NONE,
  type Placement,
} from "../indexed-market";
import { withLastTie } from "../last-tie";
import type { Market } from "../market";
import { findReceivedTiers } from "../received-tiers";
import { idFinderFor, placementOf } from "../refill/id-finder";
import { findWhatIsLeft } from "../refill/what-is-left";
import type { MatchResult } from "../result";
import type { Cutoff, ProgramCutoffs, SeatCutoff } from "./find-cause";

type SeatedResult = Pick<
  MatchResult,
  "assignments" | "lastTie" | "reservedSeats" | "closed" | "capacities" | "wave"
>;

/** Once for each result or wave: all that `findCause` needs of each program, in the market's order. */
export function findCutoffs(given: Market | IndexedMarket, result: SeatedResult): ProgramCutoffs[] {
  const { market, placement } = settle(asIndexed(given), result);
  const ownTier = findReceivedTiers(market, placement).map((tier) =>
    tier === NONE ? 2 ** 30 : tier,
  );
  const claimsAt = readClaims(market, placement, ownTier);
  const standing = new GroupStanding(market, placement);
  const closed = new Set(result.closed);
  const received = new Map(result.capacities?.map(({ program, capacity }) => [program, capacity]));
  const seatTraits = new Map(
    result.reservedSeats?.map(({ applicant, trait }) => [applicant, trait]),
  );
  const traitOf = ({ applicant }: Claim): string | null =>
    seatTraits.get(market.applicants.ids[applicant]) ?? null;

  return market.programs.ids.map((program, index) => {
    const { holders, waiting } = claimsAt(index);
    const seats = Math.max(market.capacity[index], received.get(program) ?? 0);
    const lastTie = market.lastTie.get(index) ?? "lottery";
    const reserves = market.reserves.get(index);
    const groups = groupsAround(market, index).map((group) => ({
      group: market.groups[group].id,
      seats: market.groups[group].capacity,
      held: standing.held[group],
      lastTier: standing.lastTier[group] + 1 || null,
    }));
    const leavesOut = lastTie === "reject" && holders.length < seats && waiting.length > 0;
    return {
      program,
      ...cutoffOf(seats, holders),
      ...(closed.has(program) && { closed: true as const }),
      ...(lastTie !== "lottery" && { lastTie }),
      ...(leavesOut && { tierLeftOut: waiting[0].tier + 1 }),
      ...(reserves && { kinds: cutoffsByKind(seats, reserves, holders, traitOf) }),
      ...(groups.length > 0 && { groups }),
    };
  });
}

function settle(
  market: IndexedMarket,
  result: SeatedResult,
): { market: IndexedMarket; placement: Placement } {
  if (result.wave) return findWhatIsLeft(market, result);
  const placement = placementOf(market, result.assignments, idFinderFor(market));
  return { market: withLastTie(market, result.lastTie), placement };
}

function cutoffOf(seats: number, holders: readonly Claim[]): Cutoff {
  const last = holders.at(-1);
  return { seats, held: holders.length, lastTier: last ? last.tier + 1 : null };
}

function cutoffsByKind(
  capacity: number,
  reserves: IndexedReserves,
  holders: readonly Claim[],
  traitOf: (holder: Claim) => string | null,
): SeatCutoff[] {
  const on = (trait: string | null): Claim[] =>
    holders.filter((holder) => traitOf(holder) === trait);
  const opensUnfilled = reserves.unfilled === "open";
  const reserved = [...reserves.seats].map(([trait, seats]) => ({
    trait,
    ...cutoffOf(opensUnfilled ? on(trait).length : seats, on(trait)),
  }));
  const open = opensUnfilled
    ? capacity - (holders.length - on(null).length)
    : countOpenSeats(capacity, reserves);
  return [{ trait: null, ...cutoffOf(open, on(null)) }, ...reserved];
}
