import { featuresOf, findClash } from "../features";
import { type IndexedGroup, type IndexedMarket, listOf, type Lists, NONE } from "../indexed-market";
import { findTieThatRejectRefuses, withLastTie } from "../last-tie";
import { ListsBuilder } from "../lists-builder";
import type { Random } from "../lottery/random";
import type { LastTie, ReserveOrder, Reserves } from "../market";
import { MarketError } from "../market-error";
import { withReservedShares } from "../reserve-percentages";

export interface RuleOptions {
  /** How many traits there are, named t1, t2, …: one with `reserve`, or else none, unless given. */
  readonly traits?: number;
  /** The chance that an applicant has each: 0.3 unless given. */
  readonly traitShare?: number;
  /** The percentage of each program's seats that is reserved for each trait. */
  readonly reserve?: number;
  readonly reserveOrder?: ReserveOrder;
  readonly unfilled?: Reserves["unfilled"];
  /** Puts all programs in groups of this many. */
  readonly groupSize?: number;
  /** A group's capacity as a share of its programs' seats: 0.8 unless given. */
  readonly groupShare?: number;
  readonly lastTie?: LastTie;
  /** For each program, or its capacity if that is less. */
  readonly minimum?: number;
}

type DrawTiers = (order: Omit<Lists, "tier">) => Int32Array;

const MOST_TRAITS = 20;

export function drawRules(
  plain: IndexedMarket,
  options: RuleOptions,
  random: Random,
  drawTiers: DrawTiers,
): IndexedMarket {
  const { reserve, reserveOrder: order, groupSize, lastTie = "lottery", minimum = 0 } = options;
  const { traits: traitCount = reserve ? 1 : 0, traitShare = 0.3, unfilled = "open" } = options;
  const refusal = [
    [reserve, groupSize, lastTie !== "lottery"].filter(Boolean).length > 1 &&
      "Choose one of reserved seats, groups and a last-tie rule.",
    reserve && !order && "Reserved seats need an order: reserved-first or open-first.",
    reserve === undefined &&
      (order ?? options.unfilled) &&
      "An order, or a rule for unfilled seats, needs a reserve.",
    !groupSize && options.groupShare !== undefined && "A group's share needs a group size.",
    traitCount === 0 &&
      (reserve || options.traitShare !== undefined) &&
      "That needs at least one trait.",
    traitCount > MOST_TRAITS && `A generated market is limited to ${MOST_TRAITS} traits.`,
  ].find(Boolean);
  if (refusal) throw new MarketError(refusal);

  const names = Array.from({ length: traitCount }, (_, at) => `t${at + 1}`).sort();
  const traits = (traitCount > 0 ? plain.applicants.ids : []).map(() => {
    const own = names.filter(() => random() < traitShare);
    return own.length > 0 ? own : undefined;
  });
  const minimums = Array.from(
    minimum > 0 ? plain.capacity : [],
    (seats, at) => [at, Math.min(seats, minimum)] as const,
  );
  let market = withLastTie(
    { ...plain, traits, minimum: new Map(minimums.filter(([, least]) => least > 0)) },
    lastTie,
  );
  if (reserve && order)
    market = withReservedShares(market, new Map(names.map((name) => [name, reserve])), {
      order,
      unfilled,
    });
  if (groupSize) market = inGroups(market, groupSize, options.groupShare ?? 0.8, drawTiers);
  const clash = findClash(featuresOf(market)) ?? findTieThatRejectRefuses(market);
  if (clash) throw new MarketError(clash);
  return market;
}

/** A group ranks each applicant as high as one of its programs did, and they then follow it. */
function inGroups(
  market: IndexedMarket,
  size: number,
  share: number,
  drawTiers: DrawTiers,
): IndexedMarket {
  const programCount = market.capacity.length;
  const lists = new ListsBuilder(market.applicants.ids.length, market.programs.choice.length);
  const placeInGroup = new Int32Array(market.applicants.ids.length);
  const groups: IndexedGroup[] = [];
  const groupOf = new Map<number, number>();
  for (let first = 0; first < programCount; first += size) {
    const programs = Array.from(
      { length: Math.min(size, programCount - first) },
      (_, at) => first + at,
    );
    const ranked = programs.map((program) => listOf(market.programs, program).choice);
    const height = new Map<number, number>();
    for (const list of ranked)
      list.forEach((applicant, at) => height.set(applicant, at / list.length));
    const choice = Int32Array.from(
      [...height].sort((a, b) => a[1] - b[1]),
      ([applicant]) => applicant,
    );
    const tier = drawTiers({ start: Int32Array.of(0, choice.length), choice });
    choice.forEach((applicant, place) => (placeInGroup[applicant] = place));
    for (const list of ranked) {
      list
        .map((applicant) => placeInGroup[applicant])
        .sort()
        .forEach((place, at, places) => {
          if (tier[place] !== tier[places[at - 1]]) lists.endTier();
          lists.add(choice[place]);
        });
      lists.endList();
    }
    for (const program of programs) groupOf.set(program, groups.length);
    const capacity = Math.round(
      share * programs.reduce((seats, at) => seats + market.capacity[at], 0),
    );
    groups.push({
      id: `g${groups.length + 1}`,
      capacity,
      programs,
      ranking: { choice, tier },
      parent: NONE,
    });
  }
  return { ...market, programs: { ...market.programs, ...lists.finish() }, groups, groupOf };
}
