import type { NoFieldLeft } from "./every-field";
import { type IndexedCouple, type IndexedMarket, NONE, type IndexedSide } from "./indexed-market";
import { ListsBuilder } from "./lists-builder";
import type { Location, Market } from "./market";
import { MarketError, quote } from "./market-error";
import {
  fail,
  type Given,
  isFields,
  isGiven,
  list,
  lookUp,
  placeOf,
  readCount,
  readRoster,
  type Roster,
} from "./reading/fields";
import { readGroups } from "./reading/read-groups";
import { readProgramRules, readTraits } from "./reading/read-rules";
import { describeLoop } from "./reversions/describe-loop";

/**
 * Lets a reader keep rankings in a form of its own. Given the index of each id, it returns
 * a function which adds as much of a ranking as it can and returns the tiers still to be added.
 */
export type RankingShortcut = (
  indexOf: Roster["indexOf"],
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
    groups: givenGroups,
    ...unread
  }: Given<Market> = market;
  unread satisfies NoFieldLeft;
  const applicants = readRoster("applicant", givenApplicants);
  const programs = readRoster("program", givenPrograms);
  const groups = readRoster("group", givenGroups ?? []);
  const applicantSide = readSide(applicants, programs, shortcut, expectedRanks);
  const programSide = readSide(programs, applicants, shortcut, expectedRanks);
  const capacity = Float64Array.from(programs.members, (program, index) =>
    readCount(program.capacity, () => `${placeOf(programs, index)}, capacity`),
  );
  const rankers = groups.members.map(({ ranking }) => ({ ranking: ranking ?? [] }));
  const groupLists = readSide(
    { ...groups, members: rankers },
    applicants,
    rankers.length > 0 ? shortcut : undefined,
  );
  const nesting = readGroups({ applicants, programs, groups }, groupLists, programSide);
  return {
    applicants: applicantSide,
    programs: programSide,
    capacity,
    revertsTo: readReversions(programs),
    couples: readCouples(couples ?? [], applicants, programs),
    traits: readTraits(applicants),
    ...nesting,
    ...readProgramRules(programs, capacity, nesting),
  };
}

function readSide(
  own: Roster,
  other: Roster,
  shortcut?: RankingShortcut,
  expectedRanks?: number,
): IndexedSide {
  const lists = new ListsBuilder(other.ids.length, expectedRanks);
  const addQuickly = shortcut?.(other.indexOf);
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

function two(value: unknown, place: string, read: (id: unknown) => number): [number, number] {
  if (!Array.isArray(value) || value.length !== 2) fail(place, "expected exactly two ids", value);
  return [read(value[0]), read(value[1])];
}
