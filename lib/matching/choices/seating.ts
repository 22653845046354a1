import { NONE } from "../indexed-market";
import type { Holdings } from "./holdings";

/** The kinds of applicant at one program. Each has a line. */
export interface Kinds {
  /** For each kind, its traits as positions among the program's, and how many slots it has. */
  readonly traits: readonly (readonly number[])[];
  readonly sizes: readonly number[];
  readonly slotLine: Int32Array;
  readonly firstLine: number;
}

/**
 * The latest search, as a tree of moves. In each, someone of a kind takes a seat of a trait, and
 * leaves the seat of the move before it; in the first moves that is the newcomer.
 */
const moveKind: number[] = [];
const moveTrait: number[] = [];
const moveBefore: number[] = [];
let moveCount = 0;
/** Whom it found to give up a seat, or `NONE`. */
let loser = NONE;

function addMoves(kind: number, traits: readonly number[], before: number): void {
  for (const trait of traits) {
    let move = 0;
    while (move < moveCount && moveTrait[move] !== trait) move++;
    if (move < moveCount) continue;
    moveKind[move] = kind;
    moveTrait[move] = trait;
    moveBefore[moveCount++] = before;
  }
}

/**
 * The best people who can all sit on reserved seats. A newcomer may get one because a holder with
 * two traits moves over. People of a kind can stand in for each other, so they are only counted.
 */
export class Seating {
  readonly seatCount: number;
  /** Addresses: seats filled in all, then by trait; and by trait and kind. */
  private readonly filled: number;
  private readonly sitting: number;
  private readonly holdersByKind: readonly number[];

  constructor(
    private readonly holdings: Holdings,
    private readonly seats: readonly number[],
    private readonly kinds: Kinds,
  ) {
    this.seatCount = seats.reduce((sum, count) => sum + count, 0);
    this.filled = holdings.allocate(1 + seats.length);
    this.sitting = holdings.allocate(kinds.sizes.length * seats.length);
    this.holdersByKind = kinds.sizes.map((size) =>
      holdings.allocateHeap(Math.min(size, this.seatCount)),
    );
  }

  countUnfilled(): number {
    return this.seatCount - this.holdings.get(this.filled);
  }

  wouldSeat(slot: number): boolean {
    return this.findRoom(slot) !== NONE;
  }

  /** Gives who is left over, or `NONE`. */
  seat(slot: number): number {
    const { holdings, holdersByKind } = this;
    const last = this.findRoom(slot);
    if (last === NONE) return slot;
    if (loser === NONE) {
      holdings.change(this.filled, 1);
      holdings.change(this.filled + 1 + moveTrait[last], 1);
    } else {
      holdings.change(this.cellOf(this.kindOf(loser), moveTrait[last]), -1);
      holdings.popWorst(holdersByKind[this.kindOf(loser)]);
    }
    for (let move = last; move !== NONE; move = moveBefore[move]) {
      const before = moveBefore[move];
      holdings.change(this.cellOf(moveKind[move], moveTrait[move]), 1);
      if (before !== NONE) holdings.change(this.cellOf(moveKind[move], moveTrait[before]), -1);
    }
    holdings.push(holdersByKind[this.kindOf(slot)], slot);
    return loser;
  }

  /** The move that reaches a free seat, or else the worst holder within reach, if worse than `slot`. */
  private findRoom(slot: number): number {
    const { holdings, kinds, holdersByKind } = this;
    let last = NONE;
    moveCount = 0;
    loser = NONE;
    addMoves(this.kindOf(slot), kinds.traits[this.kindOf(slot)], NONE);
    for (let move = 0; move < moveCount; move++) {
      const trait = moveTrait[move];
      if (holdings.get(this.filled + 1 + trait) < this.seats[trait]) {
        loser = NONE;
        return move;
      }
      for (let kind = 0; kind < holdersByKind.length; kind++) {
        if (holdings.get(this.cellOf(kind, trait)) === 0) continue;
        addMoves(kind, kinds.traits[kind], move);
        if (holdings.worst(holdersByKind[kind]) <= Math.max(slot, loser)) continue;
        loser = holdings.worst(holdersByKind[kind]);
        last = move;
      }
    }
    return last;
  }

  private kindOf(slot: number): number {
    return this.kinds.slotLine[slot] - this.kinds.firstLine;
  }

  private cellOf(kind: number, trait: number): number {
    return this.sitting + trait * this.holdersByKind.length + kind;
  }
}
