import type { IndexedReserves } from "../indexed-market";

/** Someone with the traits that the program reserves for. Equal traits are the very same list. */
export interface Candidate {
  readonly traits: readonly string[];
}

export function countOpenSeats(capacity: number, { seats }: IndexedReserves): number {
  let open = capacity;
  for (const count of seats.values()) open -= count;
  return open;
}

/** Whom a program keeps of those in `order`, each with the trait of their seat or else `null`. */
export function chooseWithReserves<One extends Candidate>(
  order: readonly One[],
  capacity: number,
  reserves: IndexedReserves,
): Map<One, string | null> {
  const chosen = new Map<One, string | null>();
  const rest = (): One[] => order.filter((one) => !chosen.has(one));
  const takeBest = (count: number): void =>
    rest()
      .slice(0, count)
      .forEach((one) => chosen.set(one, null));
  const open = countOpenSeats(capacity, reserves);

  if (reserves.order === "open-first") takeBest(open);
  const seated = fillReservedSeats(rest(), reserves.seats);
  seated.forEach((trait, one) => chosen.set(one, trait));
  if (reserves.order === "reserved-first") takeBest(open);
  if (reserves.unfilled === "open") takeBest(capacity - open - seated.size);
  return chosen;
}

/** Goes down the order, and takes whoever can be seated along with all who were taken before. */
function fillReservedSeats<One extends Candidate>(
  order: readonly One[],
  seats: ReadonlyMap<string, number>,
): Map<One, string> {
  const seated = new Map<One, string>();
  const free = new Map(seats);
  /** For each trait, those on its seats who have another trait too, by what they have. */
  const movable = new Map<string, Map<readonly string[], One[]>>();
  // Where a search has failed, no later one can find room.
  let hopeless = new Set<string>();

  function sit(one: One, trait: string): true {
    seated.set(one, trait);
    if (one.traits.length === 1) return true;
    const there = movable.get(trait) ?? new Map<readonly string[], One[]>();
    if (!there.get(one.traits)?.push(one)) there.set(one.traits, [one]);
    movable.set(trait, there);
    return true;
  }

  function findSeat(one: One, searched: Set<string>): boolean {
    const vacant = one.traits.find((trait) => free.get(trait));
    if (vacant !== undefined) {
      free.set(vacant, (free.get(vacant) ?? 0) - 1);
      return sit(one, vacant);
    }
    return one.traits.some((trait) => {
      if (searched.has(trait)) return false;
      searched.add(trait);
      for (const alike of movable.get(trait)?.values() ?? []) {
        if (alike.length === 0 || !findSeat(alike[alike.length - 1], searched)) continue;
        alike.pop();
        return sit(one, trait);
      }
      return false;
    });
  }

  for (const one of order) {
    if (one.traits.every((trait) => hopeless.has(trait))) continue;
    const searched = new Set(hopeless);
    if (!findSeat(one, searched)) hopeless = searched;
  }
  return seated;
}
