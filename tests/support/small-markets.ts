import { createRandom, type Random } from "@/lib/matching/lottery/random";
import type { Market, Ranking } from "@/lib/matching/market";

export interface SmallMarketLimits {
  readonly applicants?: number;
  readonly programs?: number;
}

/**
 * A seeded market small enough to enumerate. Size, seats, list lengths and each side's tie density
 * vary with the seed; ranks that are not returned, empty lists and zero seats all occur.
 */
export function smallMarket(seed: number, limits: SmallMarketLimits = {}): Market {
  const random = createRandom(`small market ${seed}`);
  const pick = <T>(choices: readonly T[]) => choices[Math.floor(random() * choices.length)];
  const ids = (prefix: string, most: number) =>
    Array.from({ length: Math.ceil(most * Math.cbrt(random())) }, (_, i) => `${prefix}${i + 1}`);
  const applicants = ids("a", limits.applicants ?? 7);
  const programs = ids("p", limits.programs ?? 5);
  const capacities = pick([[1], [1, 1, 2], [0, 1, 1, 2, 2, 3]]);
  const rankerOf = (others: string[], ranked: number) => {
    const tied = pick([0, 0.15, 0.3, 0.5, 0.7, 1]);
    return () =>
      intoTiers(
        shuffled(others, random).filter(() => random() < ranked),
        tied,
        random,
      );
  };
  const rankPrograms = rankerOf(programs, pick([0.45, 0.6, 0.8, 1]));
  const rankApplicants = rankerOf(applicants, pick([0.8, 1, 1]));
  return {
    applicants: applicants.map((id) => ({ id, ranking: rankPrograms() })),
    programs: programs.map((id) => ({ id, capacity: pick(capacities), ranking: rankApplicants() })),
  };
}

/** The same market with its rows, and the members of each tier, in another order. */
export function reordered(market: Market, seed: number): Market {
  const random = createRandom(`reorder ${seed}`);
  const reorder = <Row extends { ranking: Ranking }>(rows: readonly Row[]) =>
    shuffled(rows, random).map((row) => ({
      ...row,
      ranking: row.ranking.map((tier) => shuffled(tier, random)),
    }));
  return { ...market, applicants: reorder(market.applicants), programs: reorder(market.programs) };
}

export function shuffled<T>(items: readonly T[], random: Random): T[] {
  return items
    .map((item) => ({ item, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}

export function intoTiers<T>(ids: readonly T[], tied: number, random: Random): Ranking<T> {
  const tiers: T[][] = [];
  for (const id of ids) {
    if (tiers.length > 0 && random() < tied) tiers[tiers.length - 1].push(id);
    else tiers.push([id]);
  }
  return tiers;
}
