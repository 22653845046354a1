import { withEveryField } from "./every-field";
import type {
  Applicant,
  Couple,
  Group,
  LastTie,
  Location,
  Market,
  Program,
  Ranking,
  Reserves,
} from "./market";

/** Stands for "no program", "no pair" or "nobody" wherever an index is expected. */
export const NONE = -1;

/** All of one side's rankings, end to end. Ranker `r` owns entries `start[r]` to `start[r + 1]`. */
export interface Lists {
  readonly start: Int32Array;
  /** Who is ranked, as an index into the other side. */
  readonly choice: Int32Array;
  /** From 0 within each list, never falling and without gaps: empty tiers do not count. */
  readonly tier: Int32Array;
}

/** One ranker's entries. */
export type RankedList = Omit<Lists, "start">;

export function listOf({ start, choice, tier }: Lists, ranker: number): RankedList {
  const [from, to] = [start[ranker], start[ranker + 1]];
  return { choice: choice.subarray(from, to), tier: tier.subarray(from, to) };
}

export interface IndexedSide extends Lists {
  readonly ids: readonly string[];
  /** By index; shorter than `ids` when the last members have none. */
  readonly names: readonly (string | undefined)[];
  readonly locations: readonly (Location | undefined)[];
}

export function countMembers({ start }: Lists): number {
  return start.length - 1;
}

/** A valid market as it was given, in its own row order, with indices in place of ids. */
export interface IndexedMarket {
  readonly applicants: IndexedSide;
  readonly programs: IndexedSide;
  readonly capacity: Float64Array;
  /** From a program to the one that receives its unfilled seats. */
  readonly revertsTo: ReadonlyMap<number, number>;
  /** A pair's `NONE` leaves that member unplaced. */
  readonly couples: readonly IndexedCouple[];
  /** By applicant, sorted and never empty; shorter than the ids when the last have none. */
  readonly traits: readonly (readonly string[] | undefined)[];
  /** Only programs that reserve a seat. */
  readonly reserves: ReadonlyMap<number, IndexedReserves>;
  /** Programs that name a rule, even `lottery`, which a default must then leave alone. */
  readonly lastTie: ReadonlyMap<number, LastTie>;
  /** Only minimums above 0. */
  readonly minimum: ReadonlyMap<number, number>;
  readonly groups: readonly IndexedGroup[];
  /** From a program to the innermost group around it. */
  readonly groupOf: ReadonlyMap<number, number>;
}

export interface IndexedReserves extends Required<Omit<Reserves, "seats">> {
  /** In order of traits, each with a seat or more. */
  readonly seats: ReadonlyMap<string, number>;
}

export interface IndexedGroup {
  readonly id: string;
  readonly capacity: number;
  /** Those of inner groups included. */
  readonly programs: readonly number[];
  readonly ranking?: RankedList;
  /** The next group around it, or `NONE`. */
  readonly parent: number;
}

/** What a market of lists and capacities alone has for the rest. */
export const NO_RULES: Omit<IndexedMarket, "applicants" | "programs" | "capacity"> = {
  revertsTo: new Map(),
  couples: [],
  traits: [],
  reserves: new Map(),
  lastTie: new Map(),
  minimum: new Map(),
  groups: [],
  groupOf: new Map(),
};

/** The groups around a program, innermost first. */
export function groupsAround({ groups, groupOf }: IndexedMarket, program: number): number[] {
  const around: number[] = [];
  for (let at = groupOf.get(program) ?? NONE; at !== NONE; at = groups[at].parent) around.push(at);
  return around;
}

export interface IndexedCouple {
  readonly members: readonly [number, number];
  readonly ranking: Ranking<readonly [number, number]>;
}

/** Each applicant's program, or `NONE`, in an indexed market's numbering. */
export type Placement = Int32Array;

export function hasTies({ start, tier }: Lists): boolean {
  for (let ranker = 0; ranker + 1 < start.length; ranker++) {
    const length = start[ranker + 1] - start[ranker];
    if (length > 0 && tier[start[ranker + 1] - 1] !== length - 1) return true;
  }
  return false;
}

/** The tier, from 0, in which `ranker` put `choice`, or `NONE`. Reads through the list. */
export function tierOf(lists: Lists, ranker: number, choice: number): number {
  for (let entry = lists.start[ranker]; entry < lists.start[ranker + 1]; entry++) {
    if (lists.choice[entry] === choice) return lists.tier[entry];
  }
  return NONE;
}

export function countSeats(market: IndexedMarket): number {
  return market.capacity.reduce((seats, capacity) => seats + capacity, 0);
}

export function rankingOf(lists: Lists, ranker: number, ids: readonly string[]): string[][] {
  const ranking: string[][] = [];
  for (let entry = lists.start[ranker]; entry < lists.start[ranker + 1]; entry++) {
    const id = ids[lists.choice[entry]];
    // An array that starts empty takes room for 17 at its first push.
    if (lists.tier[entry] < ranking.length) ranking[lists.tier[entry]].push(id);
    else ranking.push([id]);
  }
  return ranking;
}

export function applicantAt(market: IndexedMarket, index: number): Applicant {
  const { applicants, programs } = market;
  return withEveryField<Applicant>({
    id: applicants.ids[index],
    name: applicants.names[index],
    location: applicants.locations[index],
    traits: market.traits[index],
    ranking: rankingOf(applicants, index, programs.ids),
  });
}

export function programAt(market: IndexedMarket, index: number): Program {
  const { applicants, programs } = market;
  const reserves = market.reserves.get(index);
  return withEveryField<Program>({
    id: programs.ids[index],
    name: programs.names[index],
    location: programs.locations[index],
    capacity: market.capacity[index],
    ranking: rankingOf(programs, index, applicants.ids),
    revertsTo: programs.ids[market.revertsTo.get(index) ?? NONE],
    reserves:
      reserves &&
      withEveryField<Reserves>({
        order: reserves.order,
        unfilled: reserves.unfilled === "open" ? undefined : reserves.unfilled,
        seats: Object.fromEntries(reserves.seats),
      }),
    lastTie: market.lastTie.get(index),
    minimum: market.minimum.get(index),
  });
}

function groupsOf({ applicants, programs, groups }: IndexedMarket): Group[] {
  return groups.map(({ id, capacity, programs: members, ranking }) =>
    withEveryField<Group>({
      id,
      capacity,
      programs: members.map((program) => programs.ids[program]),
      ranking:
        ranking &&
        rankingOf(
          { ...ranking, start: Int32Array.of(0, ranking.choice.length) },
          0,
          applicants.ids,
        ),
    }),
  );
}

export function couplesOf({
  applicants,
  programs,
  couples,
}: Pick<IndexedMarket, "applicants" | "programs" | "couples">): Couple[] {
  return couples.map(({ members, ranking }) => ({
    members: [applicants.ids[members[0]], applicants.ids[members[1]]],
    ranking: ranking.map((tier) =>
      tier.map(([first, second]) => [programs.ids[first] ?? null, programs.ids[second] ?? null]),
    ),
  }));
}

/** The parts of the plain form that are small enough to make at once. */
export function linksOf(market: IndexedMarket): Omit<Market, "applicants" | "programs"> {
  return withEveryField<Omit<Market, "applicants" | "programs">>({
    couples: market.couples.length > 0 ? couplesOf(market) : undefined,
    groups: market.groups.length > 0 ? groupsOf(market) : undefined,
  });
}

/** The plain form of an indexed market. */
export function toMarket(market: IndexedMarket): Market {
  return {
    applicants: market.applicants.ids.map((_, index) => applicantAt(market, index)),
    programs: market.programs.ids.map((_, index) => programAt(market, index)),
    ...linksOf(market),
  };
}

/** The same with every applicant's and program's ranking empty, and so a fraction of the size. */
export function outlineOf(market: IndexedMarket): Market {
  const [applicants, programs] = [market.applicants, market.programs].map((side) => ({
    ...side,
    start: new Int32Array(side.start.length),
  }));
  return toMarket({ ...market, applicants, programs });
}
