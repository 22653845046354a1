import { groupsAround, type IndexedMarket, type IndexedReserves, NONE } from "../indexed-market";
import type { PairGraph } from "../pair-graph";
import { BestFirst, type Choice, type Chooser } from "./choice";
import { Holdings } from "./holdings";
import { orderSlots, type SlotOrder, type TieOrder, type Unit } from "./order-slots";
import { ReservedSeats } from "./reserved-seats";
import { type Limit, makeLimit, SharedLimits } from "./shared-limits";
import { AdmitTies, RejectTies } from "./whole-tiers";

/**
 * A market as its choices. A line holds the slots that one choice treats alike but for their order:
 * those of a program, or of one kind of applicant where it reserves seats. If a slot is refused,
 * so is every later one in its line.
 */
export interface Choices extends SlotOrder {
  readonly holdings: Holdings;
  readonly slotLine: Int32Array;
  readonly lineChoice: readonly Choice[];
  /** In the graph's numbering. */
  readonly lineProgram: readonly number[];
}

const choiceByLastTie = { lottery: BestFirst, admit: AdmitTies, reject: RejectTies };

export function buildChoices(market: IndexedMarket, graph: PairGraph, ties?: TieOrder): Choices {
  const order = orderSlots(market, graph, ties);
  const { slotPair, slotTier, pairSlot } = order;
  const { slotStart, marketProgram } = graph;
  const holdings = new Holdings(slotPair.length);
  const slotLine = new Int32Array(slotPair.length);
  const lineChoice: Choice[] = [];
  const lineProgram: number[] = [];
  const { traitSets, setOf } = numberTraitSets(market, graph);
  const countSlots = (program: number): number => slotStart[program + 1] - slotStart[program];

  function addLine(choice: Choice, program: number): void {
    lineChoice.push(choice);
    lineProgram.push(program);
  }

  function addReserves(chooser: Chooser, program: number, reserves: IndexedReserves): void {
    const firstLine = lineChoice.length;
    const reserved = [...reserves.seats.keys()];
    const kindOfSet = new Map<number, number>();
    const kindOfKey = new Map<string, number>();
    const traits: number[][] = [];
    const sizes: number[] = [];
    for (let slot = chooser.from; slot < chooser.to; slot++) {
      const set = setOf[graph.pairApplicant[slotPair[slot]]];
      let kind = kindOfSet.get(set);
      if (kind === undefined) {
        const own = traitSets[set].map((trait) => reserved.indexOf(trait)).filter((at) => at >= 0);
        kind = kindOfKey.get(own.join()) ?? traits.push(own) - 1;
        kindOfKey.set(own.join(), kind);
        kindOfSet.set(set, kind);
      }
      sizes[kind] = (sizes[kind] ?? 0) + 1;
      slotLine[slot] = firstLine + kind;
    }
    const kinds = { traits, sizes, kindOf: (slot: number): number => slotLine[slot] - firstLine };
    const choice = new ReservedSeats(
      chooser,
      market.capacity[marketProgram[program]],
      reserves,
      kinds,
    );
    traits.forEach(() => addLine(choice, program));
  }

  function addGroup({ programs }: Unit): void {
    const firstLine = lineChoice.length;
    const around = programs.map((program) => groupsAround(market, marketProgram[program]));
    const slotCounts = new Map<number, number>();
    programs.forEach((program, at) => {
      for (const group of around[at])
        slotCounts.set(group, (slotCounts.get(group) ?? 0) + countSlots(program));
    });
    const limits = new Map<number, Limit>();
    slotCounts.forEach((count, group) =>
      limits.set(group, makeLimit(holdings, market.groups[group].capacity, count)),
    );
    const limitsByLine = programs.map((program, at) => [
      makeLimit(holdings, graph.capacity[program], countSlots(program)),
      ...around[at].map((group) => limits.get(group)!),
    ]);
    const choice = new SharedLimits(holdings, (slot) => limitsByLine[slotLine[slot] - firstLine]);
    for (const program of programs) {
      for (let at = slotStart[program]; at < slotStart[program + 1]; at++) {
        slotLine[pairSlot[graph.slotPair[at]]] = lineChoice.length;
      }
      addLine(choice, program);
    }
  }

  function addProgram({ programs: [program], from, to }: Unit): void {
    const row = marketProgram[program];
    const chooser = { holdings, from, to, slotTier };
    const reserves = market.reserves.get(row);
    if (reserves) return addReserves(chooser, program, reserves);
    slotLine.fill(lineChoice.length, from, to);
    const Rule = choiceByLastTie[market.lastTie.get(row) ?? "lottery"];
    addLine(new Rule(chooser, graph.capacity[program]), program);
  }

  for (const unit of order.units) (unit.group === NONE ? addProgram : addGroup)(unit);
  return { ...order, holdings, slotLine, lineChoice, lineProgram };
}

/** Each different set of traits once, and which of them each of the graph's applicants has. */
function numberTraitSets(
  { traits }: IndexedMarket,
  { marketApplicant }: PairGraph,
): { traitSets: (readonly string[])[]; setOf: Int32Array } {
  const traitSets: (readonly string[])[] = [[]];
  const numbers = new Map<string, number>();
  const setOf = marketApplicant.map((row) => {
    const own = traits[row];
    if (!own) return 0;
    const key = JSON.stringify(own);
    if (!numbers.has(key)) numbers.set(key, traitSets.push(own) - 1);
    return numbers.get(key)!;
  });
  return { traitSets, setOf };
}
