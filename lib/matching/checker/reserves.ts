import type { IndexedMarket, IndexedReserves } from "../indexed-market";
import { type Claim, type Claims, overCapacity, type Ruling } from "./claims";
import { type Candidate, chooseWithReserves, countOpenSeats } from "./reserve-choice";

/** The order of some tied applicants at a program, winner first, as positions in `tied`. */
export type DrawOrder = (program: number, tied: Int32Array) => Int32Array;

type Person = Claim & Candidate;

export interface ReserveRuling extends Ruling {
  /** Holders and the trait of their seat. Known only with the lottery. */
  readonly seating?: ReadonlyMap<Claim, string | null>;
  /** Without the lottery: some order of tied holders may give a fault or a pair that is not listed. */
  readonly isUndecided?: boolean;
}

const MOST_ORDERS_TRIED = 64;

/** Without `draw` it reports only what holds however the ties among holders fall. */
export function judgeReserves(
  claims: Claims,
  capacity: number,
  reserves: IndexedReserves,
  describe: Describe,
  draw?: (tied: Int32Array) => Int32Array,
): ReserveRuling {
  const holders = claims.holders.map(describe);
  const waiting = groupByTraits(claims.waiting.map(describe));

  function judge(order: readonly Person[]): ReserveRuling {
    const seating = chooseWithReserves(order, capacity, reserves);
    // The newcomer loses every tie.
    const isChosen = (one: Person): boolean => {
      const behind = order.findIndex(({ tier }) => tier > one.tier);
      const all = order.toSpliced(behind < 0 ? order.length : behind, 0, one);
      return chooseWithReserves(all, capacity, reserves).has(one);
    };
    const misfit = `holds ${order.length}, but its open and reserved seats take only ${seating.size} of them`;
    return {
      fault:
        overCapacity(order.length, capacity) ?? (seating.size < order.length ? misfit : undefined),
      blocking: waiting.flatMap((alike) => alike.slice(0, countLeading(alike, isChosen))),
      seating,
    };
  }

  if (draw) return judge(inDrawnOrder(holders, draw));
  const open = reserves.order === "open-first" ? countOpenSeats(capacity, reserves) : 0;
  const orders = listOrdersThatDiffer(holders, open);
  if (!orders)
    return { fault: overCapacity(holders.length, capacity), blocking: [], isUndecided: true };
  const rulings = orders.map(judge);
  const blocking = rulings.map((each) => new Set(each.blocking));
  return {
    fault: rulings.every(({ fault }) => fault) ? rulings[0].fault : undefined,
    blocking: rulings[0].blocking.filter((claim) => blocking.every((set) => set.has(claim))),
    isUndecided: rulings.some((each) => each.fault || each.blocking.length > 0),
  };
}

/** Gives each claim the traits that count at a program with these reserves. */
export type Describe = (claim: Claim) => Person;

/** Programs that reserve for the same traits share the work. */
export function describersFor({ traits }: IndexedMarket): (reserves: IndexedReserves) => Describe {
  function describerFor(reserved: readonly string[]): Describe {
    const byContent = new Map<string, readonly string[]>();
    const byList = new Map<readonly string[] | undefined, readonly string[]>();
    function narrow(all?: readonly string[]): readonly string[] {
      const own = reserved.filter((trait) => all?.includes(trait));
      const shared = byContent.get(JSON.stringify(own)) ?? own;
      byContent.set(JSON.stringify(own), shared);
      byList.set(all, shared);
      return shared;
    }
    return ({ applicant, tier }) => ({
      applicant,
      tier,
      traits: byList.get(traits[applicant]) ?? narrow(traits[applicant]),
    });
  }
  const describers = new Map<string, Describe>();
  return ({ seats }) => {
    const key = JSON.stringify([...seats.keys()]);
    if (!describers.has(key)) describers.set(key, describerFor([...seats.keys()]));
    return describers.get(key)!;
  };
}

function groupByTraits(people: readonly Person[]): Person[][] {
  const groups = new Map<readonly string[], Person[]>();
  for (const one of people) if (!groups.get(one.traits)?.push(one)) groups.set(one.traits, [one]);
  return [...groups.values()];
}

/** With equal traits, whoever is behind someone who is not chosen is not chosen either. */
function countLeading(people: readonly Person[], isChosen: (one: Person) => boolean): number {
  let [low, high] = [0, people.length];
  for (let middle = 0; low < high; middle = (low + high) >> 1) {
    if (isChosen(people[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

function inDrawnOrder(
  holders: readonly Person[],
  draw: (tied: Int32Array) => Int32Array,
): Person[] {
  const order: Person[] = [];
  for (let from = 0, to = 1; from < holders.length; from = to++) {
    while (to < holders.length && holders[to].tier === holders[from].tier) to++;
    const tied = holders.slice(from, to);
    if (tied.length === 1) order.push(tied[0]);
    else for (const at of draw(Int32Array.from(tied, (one) => one.applicant))) order.push(tied[at]);
  }
  return order;
}

/**
 * Ties matter only in the tier where the first `open` seats run out, and there only by how many of
 * each set of traits get them. Gives an order for each way, or nothing if there are too many.
 */
function listOrdersThatDiffer(
  holders: readonly Person[],
  open: number,
): (readonly Person[])[] | undefined {
  const tier = holders[open]?.tier;
  if (open === 0 || tier !== holders[open - 1]?.tier || tier === undefined) return [holders];
  const tied = holders.filter((one) => one.tier === tier);
  let ways = [holders.filter((one) => one.tier < tier)];
  let later = tied.length;
  for (const alike of groupByTraits(tied)) {
    later -= alike.length;
    const longer: Person[][] = [];
    for (const way of ways) {
      const room = open - way.length;
      for (let count = Math.max(0, room - later); count <= Math.min(room, alike.length); count++) {
        if (longer.push([...way, ...alike.slice(0, count)]) > MOST_ORDERS_TRIED) return undefined;
      }
    }
    ways = longer;
  }
  return ways.map((way) => [...new Set([...way, ...holders])]);
}
