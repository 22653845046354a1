// Straight from the definitions, and sharing nothing with the solver but the draws.
import { indexMarket } from "@/lib/matching/index-market";
import { createRandom } from "@/lib/matching/lottery/random";
import { drawTieBreaks } from "@/lib/matching/lottery/tie-breaks";
import type { Market } from "@/lib/matching/market";
import { type Places, tierIn } from "./enumerate";
import { shuffled, smallMarket } from "./small-markets";

/** A seeded market in which programs do not rank. Most have nested groups. */
export function smallAllocation(
  seed: number,
  hasMinimums: boolean,
  limits = { applicants: 6, programs: 5 },
): Market {
  const random = createRandom(`allocation ${seed}`);
  const upTo = (most: number) => Math.floor(random() * (most + 1));
  const market = smallMarket(seed, limits);
  const programs = market.programs.map(({ id, capacity, ranking }) => {
    const minimum = hasMinimums ? upTo(4) : 0;
    return { id, capacity: Math.max(capacity, minimum), minimum, ranking: [ranking.flat()] };
  });
  const groups = [];
  function split(members) {
    const cut = upTo(members.length);
    for (const part of [members.slice(0, cut), members.slice(cut)]) {
      if (part.length === 0 || random() < 0.55) continue;
      const capacity = upTo(part.reduce((sum, program) => sum + program.capacity, 0));
      groups.push({ id: `g${groups.length}`, capacity, programs: part.map(({ id }) => id) });
      split(part);
    }
  }
  split(shuffled(programs, random));
  return { applicants: market.applicants, programs, groups };
}

export function allAllocations({ applicants, programs, groups = [] }: Market): Places[] {
  const limits = [...groups, ...programs.map(({ id, capacity }) => ({ capacity, programs: [id] }))];
  const count = (places, ids) => places.filter((place) => ids.includes(place)).length;
  let all = [[]];
  for (const { id, ranking } of applicants) {
    const options = programs.filter(
      (each) => ranking.flat().includes(each.id) && each.ranking.flat().includes(id),
    );
    all = all
      .flatMap((places) =>
        [null, ...options.map((each) => each.id)].map((place) => [...places, place]),
      )
      .filter((places) => limits.every((limit) => count(places, limit.programs) <= limit.capacity));
  }
  return all.filter((places) =>
    programs.every(({ id, minimum = 0 }) => !places.includes(id) || count(places, [id]) >= minimum),
  );
}

/** The one allocation that the objective, and then the lottery, puts first. */
export function bestAllocation(
  market: Market,
  all: Places[],
  objective: string,
  seed: string,
): Places {
  const { applicants, programs } = market;
  const ties = drawTieBreaks(indexMarket(market), { seed });
  const winners = [...ties.applicants.order];
  const bound = [...ties.programs.order]
    .map((at) => programs[at])
    .filter(({ minimum }) => minimum > 1);
  const keyOf = (places: Places) => {
    const tiers = places.map((place, at) => tierIn(applicants[at].ranking, place));
    const counts = programs.map((_, tier) => tiers.filter((each) => each === tier).length);
    return [
      places.filter((place) => place === null).length,
      ...{
        total: [counts.reduce((sum, count, tier) => sum + count * tier, 0)],
        greedy: counts.map((count) => -count),
        generous: counts.toReversed(),
      }[objective],
      ...bound.map(({ id }) => (places.includes(id) ? 0 : 1)),
      ...winners.map((at) => tiers[at]),
      ...winners.map((at) =>
        places[at] === null
          ? 0
          : ties.choiceKey(
              at,
              programs.findIndex(({ id }) => id === places[at]),
              0,
            ),
      ),
    ];
  };
  return all
    .map((places) => ({ places, key: keyOf(places) }))
    .reduce((best, next) => {
      const at = next.key.findIndex((value, place) => value !== best.key[place]);
      return next.key[at] < best.key[at] ? next : best;
    }).places;
}
