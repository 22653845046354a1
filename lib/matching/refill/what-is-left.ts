import { features, featuresOf } from "../features";
import { type IndexedMarket, type Lists, NONE, type Placement, tierOf } from "../indexed-market";
import { withLastTie } from "../last-tie";
import { ListsBuilder } from "../lists-builder";
import { MarketError, quote } from "../market-error";
import { type IdFinder, idFinderFor, placementOf } from "./id-finder";
import { countSeatsLeft } from "./seats-left";
import { type Allocation, NO_WAVES } from "./wave-record";

/** The market that the next wave matches, in the numbering of the whole one. */
export interface Remainder {
  readonly market: IndexedMarket;
  /** Without those placed by hand. */
  readonly placement: Placement;
  readonly closed: ReadonlySet<number>;
  /** The wave in which each applicant came to their place, or 0. */
  readonly arrival: Int32Array;
  readonly find: IdFinder;
}

export function findWhatIsLeft(
  given: IndexedMarket,
  allocation: Omit<Allocation, "seed">,
): Remainder {
  const link = featuresOf(given).find((name) => name === "couples" || name === "reversions");
  if (link) {
    throw new MarketError(
      `Waves cannot refill a market with ${features[link].label}: someone could lose a place.`,
    );
  }
  const market = withLastTie(given, allocation.lastTie);
  const { wave = NO_WAVES } = allocation;
  const find = idFinderFor(market);
  const placement = placementOf(market, allocation.assignments, find);
  const filled = new Set(placement);
  const closed = allocation.wave
    ? (allocation.closed ?? []).map(find.program)
    : [...market.minimum.keys()].filter((program) => !filled.has(program));
  const unclosable = closed.find((program) => !market.minimum.has(program));
  if (unclosable !== undefined) {
    throw new MarketError(
      `The result has program ${quote(market.programs.ids[unclosable])} closed, but it has no minimum.`,
    );
  }
  const arrival = new Int32Array(placement.length);
  for (const each of wave.arrivals) arrival[find.applicant(each.applicant)] = each.wave;
  for (const { applicant } of wave.placedByHand) placement[find.applicant(applicant)] = NONE;

  // Nobody joins a line that they were not in: they could be ahead of someone who holds a place.
  const tiersAwaited = new Float64Array(placement.length).fill(Infinity);
  const waitAbove = (applicant: number, program: number): void => {
    const tier = tierOf(market.applicants, applicant, program);
    tiersAwaited[applicant] = Math.min(tiersAwaited[applicant], Math.max(0, tier));
  };
  placement.forEach((program, applicant) => program === NONE || waitAbove(applicant, program));
  for (const { applicant, program } of wave.released)
    waitAbove(find.applicant(applicant), find.program(program));
  const offLists = [
    ...wave.answers.filter(({ answer }) => answer !== "wait"),
    ...wave.released.filter(({ hadLeftLists }) => hadLeftLists),
    ...wave.placedByHand,
  ];
  for (const { applicant } of offLists) tiersAwaited[find.applicant(applicant)] = 0;

  const applicants = { ...market.applicants, ...cutLists(market, tiersAwaited, placement) };
  return {
    market: { ...market, applicants, ...countSeatsLeft(market, wave, find) },
    placement,
    closed: new Set(closed),
    arrival,
    find,
  };
}

/** The tiers that each applicant waits for, then their place. */
function cutLists(market: IndexedMarket, tiersAwaited: Float64Array, placement: Placement): Lists {
  const { start, choice, tier } = market.applicants;
  const lists = new ListsBuilder(market.programs.ids.length, choice.length);
  placement.forEach((place, applicant) => {
    for (let entry = start[applicant]; entry < start[applicant + 1]; entry++) {
      if (tier[entry] >= tiersAwaited[applicant] && choice[entry] !== place) continue;
      if (tier[entry] !== tier[entry - 1] || choice[entry] === place) lists.endTier();
      lists.add(choice[entry]);
    }
    lists.endList();
  });
  return lists.finish();
}
