import { NONE } from "../indexed-market";
import type { Seating } from "../ties/seating";

/** A pair is open when it is before both its applicant's and its program's end. */
export interface OpenPairs {
  readonly pairEnd: Int32Array;
  readonly slotEnd: Int32Array;
}

/** Grows a matching along augmenting paths of open pairs, and can take its changes back. */
export class Augmenter {
  /** List entries read so far: the measure of work that stands in for the clock. */
  steps = 0;
  /** A search gives up after about this many steps. */
  searchLimit = Infinity;
  /** Applicant and former pair, alternating, for each move since `begin`. */
  private readonly journal: number[] = [];
  private readonly queue: Int32Array;
  private readonly via: Int32Array;
  // By program: the round in which it was last visited. A failed search's visits stand for the
  // round, since what led nowhere once leads nowhere again; a successful one's are wiped.
  private readonly pushedIn: Int32Array;
  private readonly pulledIn: Int32Array;
  private round = 1;

  constructor(
    readonly seating: Seating,
    private readonly open: OpenPairs,
  ) {
    const { programCount } = seating.pairs;
    this.queue = new Int32Array(programCount);
    this.via = new Int32Array(programCount);
    this.pushedIn = new Int32Array(programCount);
    this.pulledIn = new Int32Array(programCount);
  }

  /** Starts a round. Call it whenever the open pairs change. */
  begin(): void {
    this.journal.length = 0;
    this.round++;
  }

  move(applicant: number, pair: number): void {
    this.journal.push(applicant, this.seating.held[applicant]);
    this.seating.move(applicant, pair);
  }

  undo(): void {
    const { journal } = this;
    for (let i = journal.length - 2; i >= 0; i -= 2) this.seating.move(journal[i], journal[i + 1]);
  }

  /** Makes the matching as large as the open pairs allow. */
  maximise(): void {
    const { searchLimit } = this;
    this.searchLimit = Infinity;
    this.begin();
    this.seating.held.forEach((pair, applicant) => pair === NONE && this.push(applicant));
    this.steps += this.seating.held.length;
    this.searchLimit = searchLimit;
  }

  /** Finds an applicant a new seat by moving others along towards a free one. */
  push(mover: number): boolean {
    const { queue, via, pushedIn, round } = this;
    const { pairs, held, holders, firstSeat, load } = this.seating;
    const { firstPair, program, slot, capacity } = pairs;
    const { pairEnd, slotEnd } = this.open;
    const own = held[mover];
    let head = 0;
    let size = 0;
    let steps = 0;
    let seat = 0;
    let seatEnd = 0;
    let applicant = mover;
    for (;;) {
      const end = pairEnd[applicant];
      steps += 2 + end - firstPair[applicant];
      for (let pair = firstPair[applicant]; pair < end; pair++) {
        const p = program[pair];
        if (pushedIn[p] === round || slot[pair] >= slotEnd[p] || pair === own) continue;
        via[p] = pair;
        if (load[p] < capacity[p]) {
          this.shiftInto(p, mover);
          for (let i = 0; i < size; i++) pushedIn[queue[i]] = 0;
          this.steps += steps;
          return true;
        }
        pushedIn[p] = round;
        queue[size++] = p;
      }
      if (seat === seatEnd) {
        if (head === size || steps > this.searchLimit) break;
        seat = firstSeat[queue[head]];
        seatEnd = seat + load[queue[head++]];
      }
      applicant = holders[seat++];
    }
    this.steps += steps;
    return false;
  }

  /** Fills a free seat by moving others along, starting from someone unplaced. */
  pull(target: number): boolean {
    const { queue, via, pulledIn, round } = this;
    const { pairs, held } = this.seating;
    const { firstSlot, pairInSlot, applicant, program } = pairs;
    const { pairEnd, slotEnd } = this.open;
    if (pulledIn[target] === round) return false;
    pulledIn[target] = round;
    queue[0] = target;
    let steps = 0;
    for (let head = 0, size = 1; head < size && steps <= this.searchLimit; head++) {
      const end = slotEnd[queue[head]];
      steps += end - firstSlot[queue[head]];
      for (let at = firstSlot[queue[head]]; at < end; at++) {
        const pair = pairInSlot[at];
        const a = applicant[pair];
        if (pair >= pairEnd[a]) continue;
        if (held[a] === NONE) {
          this.shiftFrom(pair, target);
          for (let i = 0; i < size; i++) pulledIn[queue[i]] = 0;
          this.steps += steps;
          return true;
        }
        const p = program[held[a]];
        if (pulledIn[p] === round) continue;
        pulledIn[p] = round;
        via[p] = pair;
        queue[size++] = p;
      }
    }
    this.steps += steps;
    return false;
  }

  private shiftInto(free: number, mover: number): void {
    const { applicant, program } = this.seating.pairs;
    for (let p = free; ;) {
      const pair = this.via[p];
      const left = this.seating.held[applicant[pair]];
      this.move(applicant[pair], pair);
      if (applicant[pair] === mover) return;
      p = program[left];
    }
  }

  private shiftFrom(entering: number, target: number): void {
    const { applicant, program } = this.seating.pairs;
    const path = [entering];
    for (let p = program[entering]; p !== target; p = program[this.via[p]]) path.push(this.via[p]);
    for (const pair of path.reverse()) this.move(applicant[pair], pair);
  }
}
