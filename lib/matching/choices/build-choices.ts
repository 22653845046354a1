import { groupsAround, type IndexedMarket, type IndexedReserves, NONE } from "../indexed-market";
import type { PairGraph } from "../pair-graph";
import { BestFirst, type Choice, type Chooser } from "./choice";
import { Holdings } from "./holdings";
import { orderSlots, type SlotOrder, type TieOrder, type Unit } from "./order-slots";
import { ReservedSeats } from "./reserved-seats";
import { type Limit, makeLimit, SharedLimits } from "./shared-limits";
import { kindTablesFor } from "./trait-kinds";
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
  const { slotPair, slotApplicant, pairTier } = order;
  const { slotStart, marketProgram } = graph;
  const holdings = new Holdings(slotPair.length);
  const slotLine = new Int32Array(slotPair.length);
  const lineChoice: Choice[] = [];
  const lineProgram: number[] = [];
  const tierOf = (slot: number): number => pairTier[slotPair[slot]];
  const lineOfProgram = new Int32Array(graph.programCount);
  let kindTableOf: ReturnType<typeof kindTablesFor> | undefined;
  const countSlots = (program: number): number => slotStart[program + 1] - slotStart[program];

  function addLine(choice: Choice, program: number): void {
    lineChoice.push(choice);
    lineProgram.push(program);
  }

  function addReserves(chooser: Chooser, program: number, reserves: IndexedReserves): void {
    const firstLine = lineChoice.length;
    const table = (kindTableOf ??= kindTablesFor(market, graph))(reserves);
    // Only the kinds that apply here get a line.
    const numbers: number[] = [];
    const traits: (readonly number[])[] = [];
    const sizes: number[] = [];
    for (let slot = chooser.from; slot < chooser.to; slot++) {
      const shared = table.kindOf(slotApplicant[slot]);
      const kind = (numbers[shared] ??= traits.push(table.traits[shared]) - 1);
      sizes[kind] = (sizes[kind] ?? 0) + 1;
      slotLine[slot] = firstLine + kind;
    }
    const kinds = { traits, sizes, slotLine, firstLine };
    const choice = new ReservedSeats(
      chooser,
      market.capacity[marketProgram[program]],
      reserves,
      kinds,
    );
    traits.forEach(() => addLine(choice, program));
  }

  function addGroup({ programs, from, to }: Unit): void {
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
    const choice = new SharedLimits(holdings, limitsByLine, slotLine, firstLine);
    for (const program of programs) {
      lineOfProgram[program] = lineChoice.length;
      addLine(choice, program);
    }
    for (let slot = from; slot < to; slot++)
      slotLine[slot] = lineOfProgram[graph.pairProgram[slotPair[slot]]];
  }

  function addProgram({ programs: [program], from, to }: Unit): void {
    const row = marketProgram[program];
    const chooser = { holdings, from, to, tierOf };
    const reserves = market.reserves.get(row);
    if (reserves) return addReserves(chooser, program, reserves);
    slotLine.fill(lineChoice.length, from, to);
    const Rule = choiceByLastTie[market.lastTie.get(row) ?? "lottery"];
    addLine(new Rule(chooser, graph.capacity[program]), program);
  }

  for (const unit of order.units) (unit.group === NONE ? addProgram : addGroup)(unit);
  return { ...order, holdings, slotLine, lineChoice, lineProgram };
}
