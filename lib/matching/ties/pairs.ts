import { NONE } from "../indexed-market";
import { bucketStarts } from "../mutual-ranks";
import { identity, inverse, type PairGraph } from "../pair-graph";
import type { Matching } from "../solver";

/**
 * A `PairGraph`, or part of one, as the mechanisms that reason about ties need it. Applicants and
 * programs keep their numbers, so nothing computed from this depends on the order of rows.
 *
 * Pairs are numbered applicant by applicant, best first. A pair also has a slot: its place when
 * pairs are listed program by program, best first. A tier is named by where it ends, so within
 * one list a smaller end is a better tier and equal ends are a tie.
 */
export interface Pairs {
  readonly applicantCount: number;
  readonly programCount: number;
  readonly pairCount: number;
  /** By program; never more than the length of its list. */
  readonly capacity: Int32Array;
  /** Applicant `a` has the pairs from `firstPair[a]` up to `firstPair[a + 1]`. */
  readonly firstPair: Int32Array;
  /** Program `p` has the slots from `firstSlot[p]` up to `firstSlot[p + 1]`. */
  readonly firstSlot: Int32Array;
  readonly applicant: Int32Array;
  readonly program: Int32Array;
  readonly slot: Int32Array;
  readonly pairInSlot: Int32Array;
  /** By pair: the pair after the last one that its applicant likes as much. */
  readonly applicantTierEnd: Int32Array;
  /** By slot: the first slot that its program likes as much. */
  readonly programTierStart: Int32Array;
  /** By slot: the slot after the last one that its program likes as much. */
  readonly programTierEnd: Int32Array;
  /** By pair: its number in the graph that this one was drawn from. */
  readonly source: Int32Array;
}

/** Pairs under any numbering, from which `Pairs` are drawn. */
interface PairSource {
  readonly capacity: Int32Array;
  readonly applicantCount: number;
  /** The chosen pairs, applicant by applicant and best first. */
  readonly byApplicant: Int32Array;
  /** The same pairs, program by program and best first. */
  readonly byProgram: Int32Array;
  readonly applicant: Int32Array;
  readonly program: Int32Array;
  /** By pair; equal within a list where there is a tie. */
  readonly applicantTier: Int32Array;
  readonly programTier: Int32Array;
}

/** Leaves out programs without seats, which can neither hold nor block. */
export function pairsOf(graph: PairGraph): Pairs {
  const hasSeats = (pair: number): boolean => graph.capacity[graph.pairProgram[pair]] > 0;
  return drawPairs({
    ...graph,
    byApplicant: select(identity(graph.pairProgram.length), hasSeats),
    byProgram: select(graph.slotPair, hasSeats),
    applicant: graph.pairApplicant,
    program: graph.pairProgram,
  });
}

/** Renumbers a matching of these pairs for the graph that they were drawn from. */
export function toSource({ source }: Pairs, matching: Matching): Matching {
  return matching.map((pair) => (pair === NONE ? NONE : source[pair]));
}

/** The reverse of `toSource`, for a matching that uses no pair that was left out. */
export function fromSource({ source, firstPair }: Pairs, matching: Matching): Matching {
  return matching.map((pair, a) => (pair === NONE ? NONE : source.indexOf(pair, firstPair[a])));
}

function drawPairs(from: PairSource): Pairs {
  const { applicantCount, byApplicant: source } = from;
  const programCount = from.capacity.length;
  const pairCount = source.length;
  const applicant = gather(from.applicant, source);
  const program = gather(from.program, source);
  const renumbered = new Int32Array(from.applicant.length);
  for (let pair = 0; pair < pairCount; pair++) renumbered[source[pair]] = pair;
  const pairInSlot = gather(renumbered, from.byProgram);
  const slot = inverse(pairInSlot);

  const firstSlot = bucketStarts(program, programCount);
  const programTierEnd = tierEnds(from.byProgram, from.program, from.programTier);
  const programTierStart = new Int32Array(pairCount);
  for (let at = 0; at < pairCount; at = programTierEnd[at]) {
    programTierStart.fill(at, at, programTierEnd[at]);
  }
  return {
    applicantCount,
    programCount,
    pairCount,
    capacity: from.capacity.map((seats, p) => Math.min(seats, firstSlot[p + 1] - firstSlot[p])),
    firstPair: bucketStarts(applicant, applicantCount),
    firstSlot,
    applicant,
    program,
    slot,
    pairInSlot,
    applicantTierEnd: tierEnds(source, from.applicant, from.applicantTier),
    programTierStart,
    programTierEnd,
    source,
  };
}

/** The same market with only some of its pairs. */
export function keepPairs(pairs: Pairs, isKept: (pair: number) => boolean): Pairs {
  return drawPairs({
    ...pairs,
    byApplicant: select(identity(pairs.pairCount), isKept),
    byProgram: select(pairs.pairInSlot, isKept),
    applicantTier: pairs.applicantTierEnd,
    programTier: gather(pairs.programTierEnd, pairs.slot),
  });
}

function tierEnds(order: Int32Array, owner: Int32Array, tier: Int32Array): Int32Array {
  const ends = new Int32Array(order.length);
  for (let i = order.length - 1; i >= 0; i--) {
    const tiesWithNext =
      i + 1 < order.length &&
      owner[order[i]] === owner[order[i + 1]] &&
      tier[order[i]] === tier[order[i + 1]];
    ends[i] = tiesWithNext ? ends[i + 1] : i + 1;
  }
  return ends;
}

// Typed arrays' own `filter` and `map` are many times slower than these.

function select(values: Int32Array, isKept: (value: number) => boolean): Int32Array {
  const kept = new Int32Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (isKept(values[i])) kept[count++] = values[i];
  return kept.subarray(0, count);
}

function gather(values: Int32Array, indices: Int32Array): Int32Array {
  const gathered = new Int32Array(indices.length);
  for (let i = 0; i < indices.length; i++) gathered[i] = values[indices[i]];
  return gathered;
}
