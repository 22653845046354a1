import { type IndexedReserves, NONE } from "../indexed-market";
import { type Choice, type Chooser, OpenSeats } from "./choice";
import type { Holdings } from "./holdings";
import { type Kinds, Seating } from "./seating";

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
