import { createRandom } from "@/lib/matching/lottery/random";
import type { Market } from "@/lib/matching/market";

/** A market in which programs do not rank. */
export interface Allocation {
  readonly applicants: number;
  readonly programs: number;
  readonly capacity: number;
  readonly listLength: number;
  /** How many programs share a tier: 1 unless given. */
  readonly tierSize?: number;
  /** The k-th most popular program is chosen in proportion to 1 / k ** skew. */
  readonly skew?: number;
  /** Programs stand in a ring, and each applicant chooses among this many neighbours. */
  readonly reach?: number;
  /** Everyone orders their list by popularity. */
  readonly agree?: boolean;
  readonly minimum?: number;
  /** For each level of groups: how many programs are in one, and its capacity. */
  readonly groups?: readonly (readonly [programs: number, capacity: number])[];
}

export function makeAllocation(shape: Allocation, seed: string): Market {
  const { listLength, tierSize = 1, skew = 0, reach, capacity, minimum } = shape;
  const random = createRandom(seed);
  const below = (count: number): number => Math.floor(random() * count);
  let weight = 0;
  const upTo = Array.from(
    { length: reach ?? shape.programs },
    (_, k) => (weight += (k + 1) ** -skew),
  );
  const drawPopular = (): number => {
    const mark = random() * weight;
    let [low, high] = [0, upTo.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (upTo[middle] > mark) high = middle;
      else low = middle + 1;
    }
    return low;
  };

  const ids = Array.from({ length: shape.programs }, (_, program) => `p${program}`);
  const listed = ids.map((): string[] => []);
  const applicants = Array.from({ length: shape.applicants }, (_, applicant) => {
    const home = reach ? below(shape.programs) : 0;
    const chosen = new Set<number>();
    while (chosen.size < listLength) chosen.add((home + drawPopular()) % shape.programs);
    const list = shape.agree ? [...chosen].sort((a, b) => a - b) : [...chosen];
    const id = `a${applicant}`;
    const ranking: string[][] = [];
    list.forEach((program, place) => {
      (ranking[Math.floor(place / tierSize)] ??= []).push(ids[program]);
      listed[program].push(id);
    });
    return { id, ranking };
  });
  const groups = shape.groups?.flatMap(([size, seats], level) =>
    Array.from({ length: Math.ceil(ids.length / size) }, (_, group) => ({
      id: `g${level}-${group}`,
      capacity: seats,
      programs: ids.slice(group * size, (group + 1) * size),
    })),
  );
  const programs = ids.map((id, at) => ({ id, capacity, minimum, ranking: [listed[at]] }));
  return { applicants, programs, groups };
}
