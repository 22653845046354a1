// Small markets with couples and reversions, and their stable matchings straight from the
// definitions. Shares no code with the engine or its checker.
import { createRandom } from "@/lib/matching/lottery/random";
import type { Couple, Market, ProgramPair } from "@/lib/matching/market";
import { type Places, tierIn } from "./enumerate";
import { intoTiers, reordered, shuffled, smallMarket } from "./small-markets";

export function withCouples(seed: number): Market {
  const market = smallMarket(seed, { applicants: 7, programs: 3 });
  const random = createRandom(`couples ${seed}`);
  const ids = market.applicants.map(({ id }) => id);
  const places = [...market.programs.map(({ id }) => id), null];
  const pairs = places.flatMap((first) => places.map((second): ProgramPair => [first, second]));
  const tied = seed % 3 === 0 ? 0.3 : 0;
  const count = Math.min(1 + Math.floor(3 * random()), ids.length >> 1);
  const couples = Array.from({ length: count }, (_, at): Couple => {
    const share = 0.2 + 0.8 * random();
    const ranked = pairs.filter((pair) => random() < share / (pair.includes(null) ? 4 : 1));
    const members = [ids[2 * at], ids[2 * at + 1]] as const;
    return { members, ranking: intoTiers(shuffled(ranked, random), tied, random) };
  });
  // Programs' ties make a stable matching nearly certain, so half of the markets have no such ties.
  const programs = market.programs.map((program) =>
    seed % 2 ? program : { ...program, ranking: shuffled(ids, random).map((id) => [id]) },
  );
  return { ...market, programs, couples };
}

export function withReversions(market: Market, seed: number): Market {
  const random = createRandom(`reversions ${seed}`);
  const programs = market.programs.map((program, at) => {
    if (at === 0 || random() < 0.25) return program;
    const ranking = program.ranking.filter(() => random() < 0.6);
    return { ...program, ranking, revertsTo: market.programs[Math.floor(random() * at)].id };
  });
  return { ...market, programs };
}

/** Also reorders the couples, their tiers and their members. */
export function rearranged(market: Market, seed: number): Market {
  const couples = market.couples?.toReversed().map(({ members: [a, b], ranking }): Couple => ({
    members: [b, a],
    ranking: ranking.map((tier) => tier.toReversed().map(([first, second]) => [second, first])),
  }));
  return { ...reordered(market, seed), couples };
}

export function placesOf(
  market: Market,
  assignments: readonly { applicant: string; program: string | null }[],
): Places {
  return market.applicants.map(({ id }) => assignments.find((a) => a.applicant === id)!.program);
}

export function assignmentsOf(market: Market, places: Places) {
  return market.applicants.map(({ id }, at) => ({ applicant: id, program: places[at] }));
}

/** Every way to give each party something from its list, or nothing, whatever the capacities. */
export function allPlacings(market: Market): Places[] {
  const ids = market.applicants.map(({ id }) => id);
  let all: Places[] = [ids.map(() => null)];
  for (const { members, ranking } of partiesOf(market)) {
    const options = ranking
      .flat()
      .filter((wish) => wish.some(Boolean) && isRanked(market, members, wish));
    all = all.flatMap((places) => [
      places,
      ...options.map((wish) => places.map((at, a) => wish[members.indexOf(ids[a])] ?? at)),
    ]);
  }
  return all;
}

export function isStable(market: Market, places: Places): boolean {
  const ids = market.applicants.map(({ id }) => id);
  const holders = (p: string) => ids.filter((_, at) => places[at] === p);
  const seats = (p: string): number =>
    market.programs
      .filter(({ revertsTo }) => revertsTo === p)
      .reduce(
        (sum, { id }) => sum + Math.max(0, seats(id) - holders(id).length),
        programOf(market, p).capacity,
      );
  if (market.programs.some(({ id }) => holders(id).length > seats(id))) return false;

  /** Of the tied, the program keeps first a member who is there, then other holders. */
  function keeps(p: string, members: string[], capacity: number): boolean {
    const key = (a: string) =>
      3 * tierIn(programOf(market, p).ranking, a) +
      (!members.includes(a) ? 1 : holders(p).includes(a) ? 0 : 2);
    const pool = [...new Set([...holders(p), ...members])].sort((a, b) => key(a) - key(b));
    return members.every((member) => pool.indexOf(member) < capacity);
  }
  const passes = (from: string | undefined, to: string): boolean =>
    from !== undefined && (from === to || passes(programOf(market, from).revertsTo, to));

  function wouldTake(members: readonly string[], wish: readonly (string | null)[]): boolean {
    if (!isRanked(market, members, wish)) return false;
    return wish.every((p, side) => {
      if (p === null) return true;
      if (
        !keeps(
          p,
          members.filter((_, at) => wish[at] === p),
          seats(p),
        )
      )
        return false;
      const other = wish[1 - side];
      const takesPassedSeat = !keeps(p, [members[side]], holders(p).length);
      if (!other || other === p || !takesPassedSeat || !passes(p, other)) return true;
      const ahead = holders(other).filter((a) => {
        const { ranking } = programOf(market, other);
        return a !== members[1 - side] && tierIn(ranking, a) <= tierIn(ranking, members[1 - side]);
      });
      return ahead.length < seats(other) - 1;
    });
  }

  return partiesOf(market).every(({ members, ranking }) => {
    const present = members.map((id) => places[ids.indexOf(id)]);
    for (const tier of ranking) {
      if (tier.some((wish) => wish.every((p, side) => p === present[side]))) return true;
      if (tier.some((wish) => wouldTake(members, wish))) return false;
    }
    return true;
  });
}

function partiesOf({ applicants, couples = [] }: Market) {
  const singles = applicants
    .filter(({ id }) => !couples.some(({ members }) => members.includes(id)))
    .map(({ id, ranking }) => ({
      members: [id],
      ranking: ranking.map((tier) => tier.map((p) => [p])),
    }));
  return [...singles, ...couples] as {
    members: readonly string[];
    ranking: readonly (readonly (readonly (string | null)[])[])[];
  }[];
}

function programOf(market: Market, id: string) {
  return market.programs.find((program) => program.id === id)!;
}

function isRanked(market: Market, members: readonly string[], wish: readonly (string | null)[]) {
  return wish.every(
    (p, side) => p === null || tierIn(programOf(market, p).ranking, members[side]) < Infinity,
  );
}

/** Nobody is single, and every list is complete and random. */
export function crowdedMarket(
  seed: number,
  size: { couples: number; programs: number; capacity: number; ties?: number },
): Market {
  const random = createRandom(`crowded ${seed}`);
  const ranked = <T>(all: T[]) => intoTiers(shuffled(all, random), size.ties ?? 0, random);
  const applicants = Array.from({ length: 2 * size.couples }, (_, i) => `a${i}`);
  const programs = Array.from({ length: size.programs }, (_, i) => `p${i}`);
  const pairs = programs.flatMap((one) => programs.map((other) => [one, other] as const));
  return {
    applicants: applicants.map((id) => ({ id, ranking: [] })),
    programs: programs.map((id) => ({ id, capacity: size.capacity, ranking: ranked(applicants) })),
    couples: Array.from({ length: size.couples }, (_, i) => ({
      members: [applicants[2 * i], applicants[2 * i + 1]],
      ranking: ranked(pairs),
    })),
  };
}
