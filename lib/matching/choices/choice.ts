import { NONE } from "../indexed-market";
import type { Holdings } from "./holdings";

/**
 * Whom a program or a group keeps. It sees slots: one for each of its pairs, numbered best first.
 *
 * Whoever is not chosen from a set is not chosen from a larger one. So the choice from many can be
 * made by adding them one at a time, in any order, and a refusal holds for good.
 */
export interface Choice {
  /** From the present holders and this slot alone. */
  wouldChoose(slot: number): boolean;
  /** Takes a slot that it would choose, and drops the holders whom it then no longer chooses. */
  add(slot: number): void;
}

/** The slots of one program or group are `from` up to `to`. */
export interface Chooser {
  readonly holdings: Holdings;
  readonly from: number;
  readonly to: number;
  readonly tierOf: (slot: number) => number;
}

/** Seats that go to the best of those who come to them. */
export class OpenSeats {
  private readonly heap: number;

  constructor(
    private readonly holdings: Holdings,
    mostSeats: number,
  ) {
    this.heap = holdings.allocateHeap(mostSeats + 1);
  }

  wouldSeat(slot: number, seats: number): boolean {
    const { holdings, heap } = this;
    return holdings.size(heap) < seats || (seats > 0 && slot < holdings.worst(heap));
  }

  /** Gives who is left over, or `NONE`. With `NONE` for a slot it only fits into fewer seats. */
  seat(slot: number, seats: number): number {
    const { holdings, heap } = this;
    if (slot !== NONE && !this.wouldSeat(slot, seats)) return slot;
    if (slot !== NONE) holdings.push(heap, slot);
    return holdings.size(heap) > seats ? holdings.popWorst(heap) : NONE;
  }
}

/** The best, up to the capacity. */
export class BestFirst implements Choice {
  private readonly seats: OpenSeats;
  private readonly holdings: Holdings;

  constructor(
    { holdings, from, to }: Chooser,
    private readonly capacity: number,
  ) {
    this.holdings = holdings;
    this.seats = new OpenSeats(holdings, Math.min(capacity, to - from));
  }

  wouldChoose(slot: number): boolean {
    return this.seats.wouldSeat(slot, this.capacity);
  }

  add(slot: number): void {
    this.holdings.hold(slot);
    const loser = this.seats.seat(slot, this.capacity);
    if (loser !== NONE) this.holdings.drop(loser);
  }
}
