import { type IndexedMarket, NONE, type Placement } from "./indexed-market";
import { bucketStarts, findTiersGiven } from "./mutual-ranks";
import type { Matching } from "./solver";
import type { TieBreaks } from "./lottery/tie-breaks";

/**
 * The mutually ranked pairs, as solvers see them.
 *
 * Applicants and programs are renumbered in lottery order and every list is sorted with its ties
 * broken. The graph is therefore the same for any order of rows, and so is all that is computed
 * from it. Tiers are kept beside the order, as in the market, so they may have gaps.
 */
export interface PairGraph {
  readonly applicantCount: number;
  readonly programCount: number;
  /** From the graph's numbering to the market's. */
  readonly marketApplicant: Int32Array;
  readonly marketProgram: Int32Array;
  /** Capped at the number of applicants. May be 0. */
  readonly capacity: Int32Array;

  /** Applicant `a` owns pairs `pairStart[a]` to `pairStart[a + 1]`, best first. */
  readonly pairStart: Int32Array;
  readonly pairApplicant: Int32Array;
  readonly pairProgram: Int32Array;
  /** The tier in which the pair's applicant put its program; lower is better. */
  readonly applicantTier: Int32Array;
  /** The tier in which the pair's program put its applicant. */
  readonly programTier: Int32Array;

  /** Program `p` owns slots `slotStart[p]` to `slotStart[p + 1]`, best first, one for each pair. */
  readonly slotStart: Int32Array;
  readonly slotPair: Int32Array;
  readonly pairSlot: Int32Array;
}

type Pairs = Omit<PairGraph, "slotStart" | "slotPair" | "pairSlot">;

/** Without `ties`, the market's own order stands in for the lottery. */
export function buildPairGraph(market: IndexedMarket, ties?: TieBreaks): PairGraph {
  const pairs = collectPairs(market, ties);
  if (ties) orderChoices(pairs, ties);
  const graph = { ...pairs, ...assignSlots(market, pairs) };
  if (ties?.drawAt) redrawAtEachProgram(graph, ties.drawAt);
  return graph;
}

export function toPlacement(graph: PairGraph, matching: Matching): Placement {
  const placement = new Int32Array(graph.applicantCount);
  for (let applicant = 0; applicant < graph.applicantCount; applicant++) {
    const pair = matching[applicant];
    placement[graph.marketApplicant[applicant]] =
      pair === NONE ? NONE : graph.marketProgram[graph.pairProgram[pair]];
  }
  return placement;
}

export function identity(length: number): Int32Array {
  const indices = new Int32Array(length);
  for (let index = 0; index < length; index++) indices[index] = index;
  return indices;
}

export function inverse(order: Int32Array): Int32Array {
  const positions = new Int32Array(order.length);
  for (let position = 0; position < order.length; position++) positions[order[position]] = position;
  return positions;
}

function collectPairs(market: IndexedMarket, ties?: TieBreaks): Pairs {
  const { start, choice, tier } = market.applicants;
  const applicantCount = market.applicants.ids.length;
  const programCount = market.programs.ids.length;
  const marketApplicant = ties?.applicants.order ?? identity(applicantCount);
  const marketProgram = ties?.programs.order ?? identity(programCount);
  const graphProgram = inverse(marketProgram);
  const tierGiven = findTiersGiven(market);

  const pairStart = new Int32Array(applicantCount + 1);
  const pairApplicant = new Int32Array(choice.length);
  const pairProgram = new Int32Array(choice.length);
  const applicantTier = new Int32Array(choice.length);
  const programTier = new Int32Array(choice.length);
  let pair = 0;
  for (let applicant = 0; applicant < applicantCount; applicant++) {
    const row = marketApplicant[applicant];
    for (let entry = start[row]; entry < start[row + 1]; entry++) {
      if (tierGiven[entry] === NONE) continue;
      pairApplicant[pair] = applicant;
      pairProgram[pair] = graphProgram[choice[entry]];
      applicantTier[pair] = tier[entry];
      programTier[pair++] = tierGiven[entry];
    }
    pairStart[applicant + 1] = pair;
  }
  return {
    applicantCount,
    programCount,
    marketApplicant,
    marketProgram,
    capacity: marketProgram.map((row) => Math.min(market.capacity[row], applicantCount)),
    pairStart,
    pairApplicant: pairApplicant.subarray(0, pair),
    pairProgram: pairProgram.subarray(0, pair),
    applicantTier: applicantTier.subarray(0, pair),
    programTier: programTier.subarray(0, pair),
  };
}

const LONGEST_INSERTION_SORT = 32;

/** Sorts each of each applicant's tiers by the criterion, then by their draw. */
function orderChoices(pairs: Pairs, ties: TieBreaks): void {
  const { pairStart, pairApplicant, pairProgram, applicantTier, programTier } = pairs;
  // By place within the tier, which keeps them in the cache.
  const keys = new Float64Array(pairs.programCount);

  for (let from = 0, to = 1; from < pairProgram.length; from = to++) {
    const applicant = pairApplicant[from];
    while (to < pairStart[applicant + 1] && applicantTier[to] === applicantTier[from]) to++;
    if (to - from === 1) continue;
    const row = pairs.marketApplicant[applicant];
    const isShort = to - from <= LONGEST_INSERTION_SORT;
    for (let pair = from; pair < to; pair++) {
      const program = pairProgram[pair];
      const tier = programTier[pair];
      const key = ties.choiceKey(row, pairs.marketProgram[program], tier);
      let at = pair;
      for (
        ;
        isShort && at > from && (key - keys[at - from - 1] || program - pairProgram[at - 1]) < 0;
        at--
      ) {
        keys[at - from] = keys[at - from - 1];
        pairProgram[at] = pairProgram[at - 1];
        programTier[at] = programTier[at - 1];
      }
      keys[at - from] = key;
      pairProgram[at] = program;
      programTier[at] = tier;
    }
    if (!isShort)
      sortLongTier(keys, pairProgram.subarray(from, to), programTier.subarray(from, to));
  }
}

function sortLongTier(keys: Float64Array, programs: Int32Array, tiers: Int32Array): void {
  const order = identity(programs.length).sort(
    (a, b) => keys[a] - keys[b] || programs[a] - programs[b],
  );
  for (const values of [programs, tiers]) values.set(order.map((at) => values[at]));
}

/** A counting sort by program and tier. It keeps the pairs' order, which is the lottery's. */
function assignSlots(market: IndexedMarket, pairs: Pairs): Omit<PairGraph, keyof Pairs> {
  const { start, tier } = market.programs;
  const firstBucket = new Int32Array(pairs.programCount + 1);
  pairs.marketProgram.forEach((row, program) => {
    const tierCount = start[row + 1] > start[row] ? tier[start[row + 1] - 1] + 1 : 0;
    firstBucket[program + 1] = firstBucket[program] + tierCount;
  });
  const buckets = bucketOfEachPair(pairs, firstBucket);
  const next = bucketStarts(buckets, firstBucket[pairs.programCount]);
  const slotStart = firstBucket.map((bucket) => next[bucket]);
  const pairSlot = takeTurns(buckets, next);
  return { slotStart, slotPair: inverse(pairSlot), pairSlot };
}

function bucketOfEachPair({ pairProgram, programTier }: Pairs, first: Int32Array): Int32Array {
  const buckets = new Int32Array(pairProgram.length);
  for (let pair = 0; pair < buckets.length; pair++) {
    buckets[pair] = first[pairProgram[pair]] + programTier[pair];
  }
  return buckets;
}

/** Replaces each bucket by the next free position in it. */
function takeTurns(buckets: Int32Array, next: Int32Array): Int32Array {
  for (let pair = 0; pair < buckets.length; pair++) buckets[pair] = next[buckets[pair]]++;
  return buckets;
}

function redrawAtEachProgram(graph: PairGraph, drawAt: NonNullable<TieBreaks["drawAt"]>): void {
  const { slotStart, slotPair, pairSlot, programTier } = graph;
  for (let from = 0, to = 1; from < slotPair.length; from = to++) {
    const program = graph.pairProgram[slotPair[from]];
    const tier = programTier[slotPair[from]];
    while (to < slotStart[program + 1] && programTier[slotPair[to]] === tier) to++;
    if (to - from === 1) continue;
    const tied = slotPair.slice(from, to);
    const rows = tied.map((pair) => graph.marketApplicant[graph.pairApplicant[pair]]);
    drawAt(graph.marketProgram[program], rows).forEach((winner, place) => {
      slotPair[from + place] = tied[winner];
      pairSlot[tied[winner]] = from + place;
    });
  }
}
