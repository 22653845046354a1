import { type IndexedReserves, NONE } from "../indexed-market";
import { type Choice, type Chooser, OpenSeats } from "./choice";
import type { Holdings } from "./holdings";

/** Applicants are of one kind when they could fill the same reserved seats of a program. */
export interface Kinds {
  /** For each kind, its traits as positions among the program's, and how many slots it has. */
  readonly traits: readonly (readonly number[])[];
  readonly sizes: readonly number[];
  kindOf(slot: number): number;
}

/** Seats in three stages, each filled from those whom the stages before it leave over. */
export class ReservedSeats implements Choice {
  private readonly holdings: Holdings;
  private readonly first: OpenSeats;
  private readonly reserved: Seating;
  private readonly last: OpenSeats;
  private readonly seatsFirst: number;
  private readonly seatsLast: number;
  private readonly opensUnfilled: boolean;

  constructor(chooser: Chooser, capacity: number, reserves: IndexedReserves, kinds: Kinds) {
    const { holdings, from, to } = chooser;
    this.holdings = holdings;
    this.reserved = new Seating(holdings, [...reserves.seats.values()], kinds);
    const open = capacity - this.reserved.seatCount;
    this.seatsFirst = reserves.order === "open-first" ? open : 0;
    this.seatsLast = open - this.seatsFirst;
    this.opensUnfilled = reserves.unfilled === "open";
    this.first = new OpenSeats(holdings, Math.min(this.seatsFirst, to - from));
    this.last = new OpenSeats(holdings, Math.min(capacity - this.seatsFirst, to - from));
  }

  wouldChoose(slot: number): boolean {
    return (
      this.first.wouldSeat(slot, this.seatsFirst) ||
      this.last.wouldSeat(slot, this.countLastSeats()) ||
      this.reserved.wouldSeat(slot)
    );
  }

  add(slot: number): void {
    this.holdings.hold(slot);
    let left = this.first.seat(slot, this.seatsFirst);
    if (left !== NONE) left = this.reserved.seat(left);
    left = this.last.seat(left, this.countLastSeats());
    if (left !== NONE) this.holdings.drop(left);
  }

  private countLastSeats(): number {
    return this.seatsLast + (this.opensUnfilled ? this.reserved.countUnfilled() : 0);
  }
}

/** One person of `kind` moves on to a seat of `trait`, out of the seat that `before` moves on to. */
interface Move {
  readonly kind: number;
  readonly trait: number;
  readonly before?: Move;
}

/**
 * The best people who can all sit on reserved seats. A newcomer may get one because a holder with
 * two traits moves over. People of a kind can stand in for each other, so they are only counted.
 */
class Seating {
  readonly seatCount: number;
  /** Addresses: seats filled in all, then by trait; and by kind and trait. */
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
    return this.findRoom(slot) !== undefined;
  }

  /** Gives who is left over, or `NONE`. */
  seat(slot: number): number {
    const { holdings, kinds, holdersByKind } = this;
    const room = this.findRoom(slot);
    if (!room) return slot;
    const { last, loser } = room;
    if (loser === NONE) {
      holdings.change(this.filled, 1);
      holdings.change(this.filled + 1 + last.trait, 1);
    } else {
      holdings.change(this.cellOf(kinds.kindOf(loser), last.trait), -1);
      holdings.popWorst(holdersByKind[kinds.kindOf(loser)]);
    }
    for (let move: Move | undefined = last; move; move = move.before) {
      holdings.change(this.cellOf(move.kind, move.trait), 1);
      if (move.before) holdings.change(this.cellOf(move.kind, move.before.trait), -1);
    }
    holdings.push(holdersByKind[kinds.kindOf(slot)], slot);
    return loser;
  }

  /** Moves that end at a free seat, or else at the worst holder within reach, if worse than `slot`. */
  private findRoom(slot: number): { last: Move; loser: number } | undefined {
    const { holdings, kinds, holdersByKind } = this;
    const own = kinds.kindOf(slot);
    if (kinds.traits[own].length === 0) return undefined;
    const moves = kinds.traits[own].map((trait): Move => ({ kind: own, trait }));
    let room: { last: Move; loser: number } | undefined;
    for (const last of moves) {
      if (holdings.get(this.filled + 1 + last.trait) < this.seats[last.trait])
        return { last, loser: NONE };
      for (let kind = 0; kind < holdersByKind.length; kind++) {
        if (holdings.get(this.cellOf(kind, last.trait)) === 0) continue;
        const worst = holdings.worst(holdersByKind[kind]);
        if (worst > (room?.loser ?? slot)) room = { last, loser: worst };
        for (const trait of kinds.traits[kind]) {
          if (!moves.some((move) => move.trait === trait))
            moves.push({ kind, trait, before: last });
        }
      }
    }
    return room;
  }

  private cellOf(kind: number, trait: number): number {
    return this.sitting + trait * this.holdersByKind.length + kind;
  }
}
