import { type IndexedMarket, NONE } from "../indexed-market";
import type { TieBreaks } from "../lottery/tie-breaks";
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
  const pairCount = pairApplicant.length;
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

  const slotPair = new Int32Array(pairCount);
  const tierInGroup = new Int32Array(graph.applicantCount);
  const keys = new Float64Array(market.groups.length > 0 ? pairCount : 0);
  const rowOf = (pair: number): number => marketApplicant[pairApplicant[pair]];

  function sortGroup(pairs: Int32Array, group: number): void {
    const { ranking } = market.groups[group];
    for (let at = 0; ranking && at < ranking.choice.length; at++)
      tierInGroup[ranking.choice[at]] = ranking.tier[at];
    // Pairs are numbered by the shared lottery. Tier and pair fit in one exact double.
    for (let at = 0; at < pairs.length; at++) {
      pairTier[pairs[at]] = ranking ? tierInGroup[rowOf(pairs[at])] : 0;
      keys[at] = pairTier[pairs[at]] * pairCount + pairs[at];
    }
    keys.subarray(0, pairs.length).sort();
    for (let at = 0; at < pairs.length; at++) pairs[at] = keys[at] % pairCount;
    if (!drawAtGroup) return;
    const rows = Int32Array.from(new Set(pairs.map(rowOf)));
    const places = new Map(Array.from(drawAtGroup(group, rows), (at, place) => [rows[at], place]));
    sortWithinTiers(pairs, (pair) => places.get(rowOf(pair)) ?? 0);
  }

  function sortWithinTiers(pairs: Int32Array, key: (pair: number) => number): void {
    pairs.set(Array.from(pairs).sort((a, b) => pairTier[a] - pairTier[b] || key(a) - key(b)));
  }

  for (const { group, programs, from, to } of units) {
    let slot = from;
    for (const program of programs) {
      for (let at = slotStart[program]; at < slotStart[program + 1]; at++)
        slotPair[slot++] = graph.slotPair[at];
    }
    if (group !== NONE) sortGroup(slotPair.subarray(from, to), group);
    if (precedence) sortWithinTiers(slotPair.subarray(from, to), (pair) => precedence[pair]);
  }
  return describe(slotPair, inverse(slotPair));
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
