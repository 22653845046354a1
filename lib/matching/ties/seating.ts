import { NONE } from "../indexed-market";
import type { Pairs } from "./pairs";

/** A matching that can be changed in constant time and lists each program's holders. */
export class Seating {
  /** By applicant: the pair they are matched through, or `NONE`. */
  readonly held: Int32Array;
  /** By program: how many it holds. */
  readonly load: Int32Array;
  /** Program `p` holds the first `load[p]` applicants from `holders[firstSeat[p]]` on. */
  readonly holders: Int32Array;
  readonly firstSeat: Int32Array;
  placed = 0;
  private readonly seatOf: Int32Array;

  constructor(
    readonly pairs: Pairs,
    held?: Int32Array,
  ) {
    this.held = new Int32Array(pairs.applicantCount).fill(NONE);
    this.seatOf = new Int32Array(pairs.applicantCount);
    this.load = new Int32Array(pairs.programCount);
    this.firstSeat = new Int32Array(pairs.programCount + 1);
    pairs.capacity.forEach((seats, p) => (this.firstSeat[p + 1] = this.firstSeat[p] + seats));
    this.holders = new Int32Array(this.firstSeat[pairs.programCount]);
    held?.forEach((pair, applicant) => this.move(applicant, pair));
  }

  hasFreeSeat(program: number): boolean {
    return this.load[program] < this.pairs.capacity[program];
  }

  /** Whether the pair's applicant strictly prefers it to what they have. */
  isDesired(pair: number): boolean {
    const held = this.held[this.pairs.applicant[pair]];
    return held === NONE || this.pairs.applicantTierEnd[pair] <= held;
  }

  /** Moves an applicant to a pair whose program has a free seat, or to `NONE`. */
  move(applicant: number, pair: number): void {
    const { held, holders, load, firstSeat, seatOf } = this;
    if (held[applicant] !== NONE) {
      const left = this.pairs.program[held[applicant]];
      const last = holders[firstSeat[left] + --load[left]];
      holders[seatOf[applicant]] = last;
      seatOf[last] = seatOf[applicant];
      this.placed--;
    }
    held[applicant] = pair;
    if (pair !== NONE) {
      const joined = this.pairs.program[pair];
      seatOf[applicant] = firstSeat[joined] + load[joined]++;
      holders[seatOf[applicant]] = applicant;
      this.placed++;
    }
  }
}
