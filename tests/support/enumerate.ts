// Straight from the definitions, and sharing no code with the engine or its checker.
import type { Market, Ranking } from "@/lib/matching/market";
import type { Stability } from "@/lib/matching/mechanisms";

/** Each applicant's program, in the market's order. */
export type Places = readonly (string | null)[];

/** Being unplaced, or unranked, is worse than any tier. */
export function tierIn(ranking: Ranking, id: string | null): number {
  const tier = ranking.findIndex((members) => id !== null && members.includes(id));
  return tier < 0 ? Infinity : tier;
}

export function countPlaced(places: Places): number {
  return places.filter((program) => program !== null).length;
}

/** Whether `one` is better than `other` for some applicant and worse for none. */
export function dominates(market: Market, one: Places, other: Places): boolean {
  const tiers = market.applicants.map(({ ranking }, a) => [
    tierIn(ranking, one[a]),
    tierIn(ranking, other[a]),
  ]);
  return tiers.every(([x, y]) => x <= y) && tiers.some(([x, y]) => x < y);
}

/** Every matching with the given kind of stability. Ignores couples and reversions. */
export function stableMatchings(market: Market, stability: Stability = "weak"): Places[] {
  const { applicants, programs } = market;
  const wanted = applicants.map(({ ranking }) => programs.map(({ id }) => tierIn(ranking, id)));
  const given = programs.map(({ ranking }) => applicants.map(({ id }) => tierIn(ranking, id)));
  const options = applicants.map((_, a) =>
    [...programs.keys()].filter((p) => wanted[a][p] < Infinity && given[p][a] < Infinity),
  );
  const holders: number[][] = programs.map(() => []);
  const chosen: (number | null)[] = [];
  const found: Places[] = [];

  // A gain is 1 for strictly better, 0 for indifferent and -1 for worse.
  function blocks(a: number, p: number): boolean {
    const own = chosen[a];
    const applicantGain = own === null ? 1 : Math.sign(wanted[a][own] - wanted[a][p]);
    if (own === p || applicantGain < 0) return false;
    const programGain =
      holders[p].length < programs[p].capacity
        ? 1
        : Math.sign(Math.max(...holders[p].map((holder) => given[p][holder])) - given[p][a]);
    const gainsNeeded = { weak: 2, strong: 1, super: 0 }[stability];
    return programGain >= 0 && applicantGain + programGain >= gainsNeeded;
  }

  function placeFrom(a: number): void {
    if (a === applicants.length) {
      if (options.some((ranked, applicant) => ranked.some((p) => blocks(applicant, p)))) return;
      found.push(chosen.map((p) => (p === null ? null : programs[p].id)));
      return;
    }
    chosen[a] = null;
    placeFrom(a + 1);
    for (const p of options[a]) {
      if (holders[p].length === programs[p].capacity) continue;
      chosen[a] = p;
      holders[p].push(a);
      placeFrom(a + 1);
      holders[p].pop();
    }
  }

  placeFrom(0);
  return found;
}
