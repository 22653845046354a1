import type { IndexedMarket, IndexedReserves } from "./indexed-market";
import { MarketError, quote } from "./market-error";

/** Rounded half up, exactly for percentages of up to four decimals. */
export function seatsForPercentage(capacity: number, percentage: number): number {
  return Math.floor((capacity * Math.round(percentage * 1e4) + 5e5) / 1e6);
}

/** Reserves those shares of every program without a group or a last-tie rule, in place of its own. */
export function withReservedShares(
  market: IndexedMarket,
  percentages: ReadonlyMap<string, number>,
  rule: Omit<IndexedReserves, "seats">,
): IndexedMarket {
  const reserves = new Map<number, IndexedReserves>();
  const traits = [...percentages.keys()].sort();
  market.capacity.forEach((capacity, program) => {
    if (market.groupOf.has(program) || (market.lastTie.get(program) ?? "lottery") !== "lottery")
      return;
    const seats = traits
      .map((trait) => [trait, seatsForPercentage(capacity, percentages.get(trait) ?? 0)] as const)
      .filter(([, count]) => count > 0);
    const total = seats.reduce((sum, [, count]) => sum + count, 0);
    if (total > capacity) {
      throw new MarketError(
        `Once rounded, these shares reserve ${total} seats at program ${quote(market.programs.ids[program])}, which has ${capacity}.`,
      );
    }
    if (total > 0) reserves.set(program, { ...rule, seats: new Map(seats) });
  });
  return { ...market, reserves };
}
