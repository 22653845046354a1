import { type IndexedMarket, NONE } from "../indexed-market";
import type { TieBreaks } from "../lottery/tie-breaks";
import { bucketStarts } from "../mutual-ranks";
import { inverse, type PairGraph } from "../pair-graph";

/** An outermost group, or a program outside groups, with the slots `from` up to `to`. */
export interface Unit {
  /** In the market's numbering, or `NONE`. */
  readonly group: number;
  /** In the graph's numbering. */
  readonly programs: readonly number[];
  readonly from: number;
  readonly to: number;
}

/** Like a graph's slots, except that a group has one run of them for all its programs. */
export interface SlotOrder {
  readonly units: readonly Unit[];
  readonly slotPair: Int32Array;
  readonly pairSlot: Int32Array;
  readonly slotApplicant: Int32Array;
  readonly pairTier: Int32Array;
}

export interface TieOrder extends Pick<TieBreaks, "drawAtGroup"> {
  /** Comes between the tier and the lottery: lower is first. */
  readonly precedence?: Int32Array;
}

/** By tier, then by lottery. One applicant's pairs in a group are in that applicant's own order. */
export function orderSlots(
  market: IndexedMarket,
  graph: PairGraph,
  ties: TieOrder = {},
): SlotOrder {
  const { slotStart, pairApplicant, marketApplicant } = graph;
  const { drawAtGroup, precedence } = ties;
  const units = listUnits(market, graph);
  const pairTier = market.groups.length > 0 ? graph.programTier.slice() : graph.programTier;
  const describe = (slotPair: Int32Array, pairSlot: Int32Array): SlotOrder => ({
    units,
    slotPair,
    pairSlot,
    pairTier,
    slotApplicant: pick(pairApplicant, slotPair),
  });
  if (market.groups.length === 0 && !precedence) return describe(graph.slotPair, graph.pairSlot);

  const slotPair = gatherPairs(graph, units);
  const tierInGroup = new Int32Array(graph.applicantCount);
  const rowOf = (pair: number): number => marketApplicant[pairApplicant[pair]];

  function sortGroup(pairs: Int32Array, group: number): void {
    const { ranking } = market.groups[group];
    for (let at = 0; ranking && at < ranking.choice.length; at++)
      tierInGroup[ranking.choice[at]] = ranking.tier[at];
    // A counting sort. It keeps the order of pairs, which is that of the shared lottery.
    const tiers = new Int32Array(pairs.length);
    for (let at = 0; at < pairs.length; at++) {
      tiers[at] = pairTier[pairs[at]] = ranking ? tierInGroup[rowOf(pairs[at])] : 0;
    }
    const next = bucketStarts(tiers, (ranking?.tier.at(-1) ?? 0) + 1);
    const unsorted = pairs.slice();
    for (let at = 0; at < pairs.length; at++) pairs[next[tiers[at]]++] = unsorted[at];
    if (!drawAtGroup) return;
    const rows = Int32Array.from(new Set(pairs.map(rowOf)));
    const places = new Map(Array.from(drawAtGroup(group, rows), (at, place) => [rows[at], place]));
    sortWithinTiers(pairs, (pair) => places.get(rowOf(pair)) ?? 0);
  }

  function sortWithinTiers(pairs: Int32Array, key: (pair: number) => number): void {
    pairs.set(Array.from(pairs).sort((a, b) => pairTier[a] - pairTier[b] || key(a) - key(b)));
  }

  for (const { group, programs, from, to } of units) {
    if (group !== NONE) sortGroup(slotPair.subarray(from, to), group);
    else
      slotPair.set(
        graph.slotPair.subarray(slotStart[programs[0]], slotStart[programs[0] + 1]),
        from,
      );
    if (precedence) sortWithinTiers(slotPair.subarray(from, to), (pair) => precedence[pair]);
  }
  return describe(slotPair, inverse(slotPair));
}

/** Each unit's pairs in its own stretch, in rising order. */
function gatherPairs({ pairProgram, programCount }: PairGraph, units: readonly Unit[]): Int32Array {
  const unitOf = new Int32Array(programCount);
  units.forEach(({ programs }, unit) => programs.forEach((program) => (unitOf[program] = unit)));
  const next = Int32Array.from(units, ({ from }) => from);
  const pairs = new Int32Array(pairProgram.length);
  for (let pair = 0; pair < pairs.length; pair++) pairs[next[unitOf[pairProgram[pair]]]++] = pair;
  return pairs;
}

function pick(values: Int32Array, indices: Int32Array): Int32Array {
  const picked = new Int32Array(indices.length);
  for (let at = 0; at < indices.length; at++) picked[at] = values[indices[at]];
  return picked;
}

function listUnits({ groups, groupOf }: IndexedMarket, graph: PairGraph): Unit[] {
  const { marketProgram, slotStart } = graph;
  const graphProgram = inverse(marketProgram);
  const units: Unit[] = [];
  function addUnit(group: number, programs: readonly number[]): void {
    const from = units.at(-1)?.to ?? 0;
    const to = programs.reduce((end, at) => end + slotStart[at + 1] - slotStart[at], from);
    units.push({ group, programs, from, to });
  }
  marketProgram.forEach((row, program) => groupOf.has(row) || addUnit(NONE, [program]));
  groups.forEach(({ parent, programs }, group) => {
    if (parent === NONE)
      addUnit(
        group,
        programs.map((row) => graphProgram[row]),
      );
  });
  return units;
}
