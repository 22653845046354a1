import type { NoFieldLeft } from "./every-field";
import { type IndexedCouple, type IndexedMarket, NONE, type IndexedSide } from "./indexed-market";
import { ListsBuilder } from "./lists-builder";
import type { Location, Market } from "./market";
import { MarketError, quote } from "./market-error";
import { describeLoop } from "./reversions/describe-loop";

type Fields = Record<string, unknown>;
/** As it was given: any field may be missing, or hold anything. */
type Given<Shape> = { readonly [Field in keyof Shape]?: unknown };

/** One side's members before their rankings are read. */
interface Roster {
  readonly noun: "applicant" | "program";
  readonly members: readonly Fields[];
  readonly ids: readonly string[];
  readonly indexOf: ReadonlyMap<unknown, number>;
}

/**
 * Lets a reader keep rankings in a form of its own. Given the ids that can be ranked, it returns
 * a function which adds as much of a ranking as it can and returns the tiers still to be added.
 */
export type RankingShortcut = (
  ids: readonly string[],
) => (ranking: unknown, lists: ListsBuilder) => unknown;

export function asIndexed(market: Market | IndexedMarket): IndexedMarket {
  return isFields(market) && market.capacity instanceof Float64Array
    ? (market as unknown as IndexedMarket)
    : indexMarket(market);
}

/** Validates anything that claims to be a `Market`, and throws a `MarketError` at the first fault. */
export function indexMarket(
  market: unknown,
  shortcut?: RankingShortcut,
  expectedRanks?: number,
): IndexedMarket {
  if (!isFields(market)) {
    fail("The market", `expected an object with "applicants" and "programs"`, market);
  }
  const {
    applicants: givenApplicants,
    programs: givenPrograms,
    couples,
    ...unread
  }: Given<Market> = market;
  unread satisfies NoFieldLeft;
  const applicants = readRoster("applicant", givenApplicants);
  const programs = readRoster("program", givenPrograms);
  return {
    applicants: readSide(applicants, programs, shortcut, expectedRanks),
    programs: readSide(programs, applicants, shortcut, expectedRanks),
    capacity: Float64Array.from(programs.members, (_, index) => readCapacity(programs, index)),
    revertsTo: readReversions(programs),
    couples: readCouples(couples ?? [], applicants, programs),
  };
}

function readRoster(noun: Roster["noun"], value: unknown): Roster {
  const indexOf = new Map<unknown, number>();
  const members = list(value, `The market's "${noun}s"`);
  const ids = Array.from(members, (member, index) => {
    if (!isFields(member)) fail(`${noun}s[${index}]`, "expected an object", member);
    const { id } = member;
    if (typeof id !== "string" || id === "") {
      fail(`${noun}s[${index}].id`, "expected some text in quotes", id);
    }
    // Half of a surrogate pair cannot be written to any file or database.
    if (/\p{Surrogate}/u.test(id)) fail(`${noun}s[${index}].id`, "expected whole characters", id);
    if (indexOf.has(id)) {
      throw new MarketError(
        `${noun}s[${index}]: the id ${quote(id)} is repeated; ${noun}s[${indexOf.get(id)}] has it too.`,
      );
    }
    indexOf.set(id, index);
    return id;
  });
  return { noun, members: members as Fields[], ids, indexOf };
}

function readSide(
  own: Roster,
  other: Roster,
  shortcut?: RankingShortcut,
  expectedRanks?: number,
): IndexedSide {
  const lists = new ListsBuilder(other.ids.length, expectedRanks);
  const addQuickly = shortcut?.(other.ids);
  const names: (string | undefined)[] = [];
  const locations: (Location | undefined)[] = [];

  own.members.forEach(({ name, location, ranking: given }, ranker) => {
    if (typeof name === "string") names[ranker] = name;
    else if (isGiven(name)) fail(`${placeOf(own, ranker)}, name`, "expected text", name);
    if (isGiven(location)) locations[ranker] = readLocation(location, placeOf(own, ranker));
    const ranking = addQuickly ? addQuickly(given, lists) : given;
    if (!Array.isArray(ranking)) {
      fail(`${placeOf(own, ranker)}, ranking`, "expected a list of tiers", ranking);
    }
    for (let position = 0; position < ranking.length; position++) {
      const tier: unknown = ranking[position];
      const place = (): string => `${placeOf(own, ranker)}, tier ${position + 1}`;
      if (!Array.isArray(tier)) fail(place(), `expected a list of ids such as ["a", "b"]`, tier);
      for (const id of tier) {
        const choice = other.indexOf.get(id) ?? lookUp(other, id, place());
        if (!lists.add(choice)) {
          throw new MarketError(`${place()}: ${other.noun} ${quote(id)} is ranked twice.`);
        }
      }
      lists.endTier();
    }
    lists.endList();
  });
  return { ids: own.ids, names, locations, ...lists.finish() };
}

function readCapacity(programs: Roster, index: number): number {
  const { capacity } = programs.members[index];
  if (typeof capacity === "number" && Number.isSafeInteger(capacity) && capacity >= 0) {
    return capacity;
  }
  fail(`${placeOf(programs, index)}, capacity`, "expected a whole number, 0 or more", capacity);
}

function readLocation(value: unknown, place: string): Location {
  if (!isFields(value)) fail(`${place}, location`, `expected "latitude" and "longitude"`, value);
  const degrees = (key: string, limit: number): number => {
    const angle = value[key];
    if (typeof angle === "number" && Math.abs(angle) <= limit) return angle;
    fail(`${place}, ${key}`, `expected a number from -${limit} to ${limit}`, angle);
  };
  return { latitude: degrees("latitude", 90), longitude: degrees("longitude", 180) };
}

function readReversions(programs: Roster): Map<number, number> {
  const revertsTo = new Map<number, number>();
  programs.members.forEach((program, index) => {
    if (!isGiven(program.revertsTo)) return;
    const place = `${placeOf(programs, index)}, revertsTo`;
    revertsTo.set(index, lookUp(programs, program.revertsTo, place));
  });
  const { ids } = programs;
  const loop = describeLoop(new Map([...revertsTo].map(([from, to]) => [ids[from], ids[to]])));
  if (loop) throw new MarketError(loop);
  return revertsTo;
}

function readCouples(value: unknown, applicants: Roster, programs: Roster): IndexedCouple[] {
  const coupled = new Set<number>();
  return list(value, `The market's "couples"`).map((couple, index) => {
    const place = `couples[${index}]`;
    if (!isFields(couple)) fail(place, "expected an object", couple);
    const members = two(couple.members, `${place}, members`, (id) => {
      const member = lookUp(applicants, id, `${place}, members`);
      if (coupled.has(member)) {
        throw new MarketError(`${place}: applicant ${quote(id)} is already in a couple.`);
      }
      coupled.add(member);
      return member;
    });
    const ranked = new Set<string>();
    const ranking = list(couple.ranking, `${place}, ranking`).map((tier, position) => {
      const tierPlace = `${place}, tier ${position + 1}`;
      return list(tier, tierPlace).map((ids) => {
        const pair = two(ids, tierPlace, (id) =>
          id === null ? NONE : lookUp(programs, id, tierPlace),
        );
        if (ranked.has(pair.join())) {
          throw new MarketError(`${tierPlace}: the pair ${JSON.stringify(ids)} is ranked twice.`);
        }
        ranked.add(pair.join());
        return pair;
      });
    });
    return { members, ranking: ranking.filter((tier) => tier.length > 0) };
  });
}

function lookUp(roster: Roster, id: unknown, place: string): number {
  if (typeof id !== "string") fail(place, "expected an id in quotes", id);
  const index = roster.indexOf.get(id);
  if (index !== undefined) return index;
  throw new MarketError(`${place}: unknown ${roster.noun} ${quote(id)}.`);
}

function two(value: unknown, place: string, read: (id: unknown) => number): [number, number] {
  if (!Array.isArray(value) || value.length !== 2) fail(place, "expected exactly two ids", value);
  return [read(value[0]), read(value[1])];
}

function list(value: unknown, place: string): unknown[] {
  return Array.isArray(value) ? value : fail(place, "expected a list", value);
}

function placeOf({ noun, ids }: Roster, index: number): string {
  return `${noun}s[${index}] (${quote(ids[index])})`;
}

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null;
}

function fail(place: string, expectation: string, found: unknown): never {
  throw new MarketError(`${place}: ${expectation}, but found ${quote(found)}.`);
}
