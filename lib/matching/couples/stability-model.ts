import type { ModelData } from "highs";
import { NONE } from "../indexed-market";
import { ModelBuilder, type Term } from "../highs/model-builder";
import { type Choices, isShared, pairsIn } from "./choices";

/** One tier of a program's list, as columns. */
interface Level {
  /** Seats that are free, or held from a worse tier. */
  readonly room: number;
  /** The same, with this tier's holders. */
  readonly roomWithTier: number;
  /** Can be 1 only if there is no room. */
  readonly isFull: number;
}

/**
 * An integer program whose solutions are the stable matchings. Column `i` says whether the choice
 * `open[i]` is taken. For each choice, its party does at least as well, or a program refuses.
 */
export function buildStabilityModel(choices: Choices, open: readonly number[][]): ModelData {
  return new StabilityModel(choices, open).builder.toModel(0);
}

class StabilityModel {
  readonly builder = new ModelBuilder();
  private readonly mostSeats: Float64Array;
  /** By program, the column of its unfilled seats. */
  private readonly free: number[];
  /** By pair, for those that some open choice uses. */
  private readonly isHeld: number[] = [];
  private readonly levels: Level[] = [];
  private readonly refusals: number[] = [];

  constructor(
    private readonly choices: Choices,
    open: readonly number[][],
  ) {
    const { builder } = this;
    const columns = open.map((list) => list.map(() => builder.addChoice(false)));
    this.addPairs(open.flat());
    this.mostSeats = choices.flow.seatsGiven();
    this.free = Array.from(this.mostSeats, (seats) => builder.addAmount(seats));
    const received = this.free.map((): Term[] => []);
    for (const donor of choices.flow.donors) {
      received[choices.flow.receiver[donor]].push([this.free[donor], -1]);
    }
    received.forEach((terms, program) => this.addProgram(program, terms));
    open.forEach((list, party) => this.addParty(list, columns[party]));
  }

  private addPairs(open: readonly number[]): void {
    const users = new Map<number, number[]>();
    open.forEach((choice, column) => {
      for (const pair of pairsIn(this.choices, choice)) {
        if (!users.has(pair)) users.set(pair, []);
        users.get(pair)?.push(column);
      }
    });
    for (const [pair, columns] of users)
      this.isHeld[pair] = this.builder.addTotal(NONE, columns, 1);
  }

  private addProgram(program: number, received: readonly Term[]): void {
    const { builder, isHeld } = this;
    const { graph, flow } = this.choices;
    const seats = this.mostSeats[program];
    const tiers = new Map<number, number[]>();
    for (let slot = graph.slotStart[program + 1] - 1; slot >= graph.slotStart[program]; slot--) {
      const pair = graph.slotPair[slot];
      if (isHeld[pair] === undefined) continue;
      if (!tiers.has(graph.programTier[pair])) tiers.set(graph.programTier[pair], []);
      tiers.get(graph.programTier[pair])?.push(pair);
    }

    let room = this.free[program];
    let below: { isFull: number; held: number[] } | undefined;
    for (const pairs of tiers.values()) {
      const held = pairs.map((pair) => isHeld[pair]);
      const isFull = builder.addChoice(false);
      builder.addRow(-Infinity, seats, [room, 1], [isFull, seats]);
      if (below) {
        // Implied for whole numbers, but these tighten the relaxation a great deal.
        builder.addRow(0, Infinity, [below.isFull, 1], [isFull, -1]);
        for (const column of below.held) builder.addRow(-Infinity, 1, [column, 1], [isFull, 1]);
      }
      const level = { room, isFull, roomWithTier: builder.addTotal(room, held, seats) };
      for (const pair of pairs) this.levels[pair] = level;
      room = level.roomWithTier;
      below = { isFull, held };
    }
    builder.addRow(flow.own[program], flow.own[program], [room, 1], ...received);
  }

  private addParty(list: readonly number[], columns: readonly number[]): void {
    const { tier } = this.choices;
    let doesAsWell = NONE;
    for (let from = 0, to = 1; from < list.length; from = to++) {
      while (to < list.length && tier[list[to]] === tier[list[from]]) to++;
      doesAsWell = this.builder.addTotal(doesAsWell, columns.slice(from, to), 1);
      for (const choice of list.slice(from, to)) {
        const excuses = [doesAsWell, ...this.refusalsOf(choice)];
        this.builder.addRow(1, Infinity, ...excuses.map((column): Term => [column, 1]));
      }
    }
  }

  /** Columns that can be above 0 only when the choice's programs would not take the party. */
  private refusalsOf(choice: number): number[] {
    const { graph, flow, partner } = this.choices;
    const pairs = pairsIn(this.choices, choice);
    if (pairs.length === 1 && partner[graph.pairApplicant[pairs[0]]] === NONE) {
      return [this.levels[pairs[0]].isFull];
    }
    if (isShared(this.choices, choice)) return this.refusalsOfBoth(pairs);
    const [one, other] = pairs.map((pair) => graph.pairProgram[pair]);
    const refusals = pairs.map((pair) => this.refusalOf(pair));
    if (pairs.length < 2) return refusals;
    if (flow.reaches(one, other)) refusals.push(this.needSameSeat(pairs[0], pairs[1]));
    if (flow.reaches(other, one)) refusals.push(this.needSameSeat(pairs[1], pairs[0]));
    return refusals;
  }

  /** The program is full, and the member is not there already. */
  private refusalOf(pair: number): number {
    if (this.refusals[pair] !== undefined) return this.refusals[pair];
    const refusal = (this.refusals[pair] = this.builder.addAmount(1));
    this.builder.addRow(0, Infinity, [this.levels[pair].isFull, 1], [refusal, -1]);
    this.requireAbsent(refusal, pair);
    return refusal;
  }

  private refusalsOfBoth(pairs: readonly number[]): number[] {
    const { programTier } = this.choices.graph;
    const [better, worse] = pairs.toSorted((a, b) => programTier[a] - programTier[b]);
    const { room, roomWithTier } = this.levels[worse];
    const held = pairs.map((pair) => this.isHeld[pair]);
    const lacksRoom = this.addAtMostOne(worse, [room, ...held]);
    if (programTier[better] === programTier[worse]) return [lacksRoom];
    // If the worse of the two is there already, holders of their tier do not stand in the way.
    this.requireAbsent(lacksRoom, worse);
    return [lacksRoom, this.addAtMostOne(worse, [roomWithTier, this.isHeld[better]])];
  }

  /** One member could only have a seat that was passed on, and the other cannot spare it. */
  private needSameSeat(pair: number, partner: number): number {
    const program = this.choices.graph.pairProgram[pair];
    const seats = this.mostSeats[program];
    const refusal = this.addAtMostOne(partner, [this.levels[partner].room, this.isHeld[partner]]);
    const holdersBelow: Term[] = [
      [this.levels[pair].room, 1],
      [this.free[program], -1],
    ];
    if (this.levels[pair].room !== this.free[program]) {
      this.builder.addRow(-Infinity, seats, ...holdersBelow, [refusal, seats]);
    }
    this.requireAbsent(refusal, pair);
    return refusal;
  }

  /** Can be 1 only if these columns, which count seats of the pair's program, add up to 1 or less. */
  private addAtMostOne(pair: number, columns: readonly number[]): number {
    const seats = this.mostSeats[this.choices.graph.pairProgram[pair]];
    const flag = this.builder.addChoice(false);
    const terms = columns.map((column): Term => [column, 1]);
    if (seats > 1) this.builder.addRow(-Infinity, seats, ...terms, [flag, seats - 1]);
    return flag;
  }

  private requireAbsent(flag: number, pair: number): void {
    this.builder.addRow(-Infinity, 1, [flag, 1], [this.isHeld[pair], 1]);
  }
}
