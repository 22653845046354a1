import { NONE } from "../indexed-market";
import type { Pairs } from "../ties/pairs";
import { Seating } from "../ties/seating";
import { Augmenter } from "./augmenter";

/**
 * A cut-off tier for every program, and a large matching that respects them.
 *
 * A program admits nobody below its cut-off, and an applicant above a program's cut-off goes
 * nowhere worse than that program. Any matching of the pairs left open is fair among the placed,
 * so `settle` makes it stable at no loss; and every stable matching respects its own cut-offs.
 * The largest stable matching is thus the largest plain matching under the best cut-offs.
 */
export class Cutoffs {
  readonly seating: Seating;
  readonly augmenter: Augmenter;
  private readonly pairs: Pairs;
  /** By program: where its cut-off tier starts and ends. */
  private readonly cutoffStart: Int32Array;
  private readonly slotEnd: Int32Array;
  /** By applicant: the end of the best tier in which they are above a cut-off. */
  private readonly pairEnd: Int32Array;
  // What the last shift did, for repairing the matching and for `undo`.
  private shifted = NONE;
  private formerCutoff = 0;
  private readonly formerPairEnds: number[] = [];
  private readonly movers: number[] = [];
  private readonly vacated: number[] = [];

  /** Starts from a stable matching, with each full program cut off at its worst holder. */
  constructor(stable: Seating) {
    const pairs = (this.pairs = stable.pairs);
    const { firstSlot, slot, program } = pairs;
    this.seating = new Seating(pairs, stable.held);
    this.cutoffStart = firstSlot.slice();
    this.slotEnd = firstSlot.slice();
    for (let p = 0; p < pairs.programCount; p++) {
      if (stable.hasFreeSeat(p)) this.setCutoff(p, firstSlot[p + 1] - 1);
    }
    for (const pair of stable.held) {
      if (pair !== NONE && slot[pair] >= this.slotEnd[program[pair]]) {
        this.setCutoff(program[pair], slot[pair]);
      }
    }
    this.pairEnd = stable.held.map((_, a) => this.findPairEnd(a));
    this.augmenter = new Augmenter(this.seating, { pairEnd: this.pairEnd, slotEnd: this.slotEnd });
  }

  /** Moves a cut-off down past `count` applicants who have a use for the program. */
  loosen(p: number, count: number): void {
    const { pairInSlot, applicant, applicantTierEnd, firstSlot } = this.pairs;
    const { pairEnd } = this;
    const [oldStart, oldEnd] = this.begin(p);
    let last = oldEnd - 1;
    while (count > 0 && last + 1 < firstSlot[p + 1]) {
      const pair = pairInSlot[++last];
      if (pair < pairEnd[applicant[pair]]) count--;
    }
    this.setCutoff(p, last);
    for (let at = oldStart; at < this.slotEnd[p]; at++) {
      const pair = pairInSlot[at];
      const a = applicant[pair];
      if (pair >= pairEnd[a]) continue;
      if (at < this.cutoffStart[p]) this.setPairEnd(a, applicantTierEnd[pair]);
      if (this.seating.held[a] >= pairEnd[a]) this.evict(a);
      else if (at >= oldEnd) this.movers.push(a);
    }
    this.augmenter.steps += this.slotEnd[p] - oldStart;
  }

  /** Moves a cut-off up past `count` applicants who have a use for the program. */
  tighten(p: number, count: number): void {
    const { pairInSlot, applicant, applicantTierEnd, firstSlot } = this.pairs;
    const { pairEnd } = this;
    const [oldStart, oldEnd] = this.begin(p);
    let last = oldStart;
    while (count > 0 && last > firstSlot[p]) {
      const pair = pairInSlot[--last];
      if (pair < pairEnd[applicant[pair]]) count--;
    }
    this.setCutoff(p, last);
    for (let at = this.cutoffStart[p]; at < oldEnd; at++) {
      const pair = pairInSlot[at];
      const a = applicant[pair];
      const before = pairEnd[a];
      if (at < oldStart && applicantTierEnd[pair] === before) {
        this.setPairEnd(a, this.findPairEnd(a));
      }
      if (at >= this.slotEnd[p] && this.seating.held[a] === pair) this.evict(a);
      else if (pairEnd[a] > before) this.movers.push(a);
    }
    this.augmenter.steps += oldEnd - this.cutoffStart[p];
  }

  /** After a shift: any new augmenting path passes someone it touched, or a seat it vacated. */
  repair(): void {
    const { augmenter, seating, movers, vacated } = this;
    for (const a of movers) {
      const held = seating.held[a];
      if (augmenter.push(a) && held !== NONE) vacated.push(this.pairs.program[held]);
    }
    for (const p of vacated) {
      if (seating.hasFreeSeat(p)) augmenter.pull(p);
    }
  }

  /** Takes back the last shift and its repair. */
  undo(): void {
    const { formerPairEnds } = this;
    this.augmenter.undo();
    this.setCutoff(this.shifted, this.formerCutoff);
    for (let i = 0; i < formerPairEnds.length; i += 2) {
      this.pairEnd[formerPairEnds[i]] = formerPairEnds[i + 1];
    }
  }

  private begin(p: number): [start: number, end: number] {
    this.shifted = p;
    this.formerCutoff = this.cutoffStart[p];
    this.formerPairEnds.length = this.movers.length = this.vacated.length = 0;
    this.augmenter.begin();
    return [this.cutoffStart[p], this.slotEnd[p]];
  }

  private setCutoff(p: number, slot: number): void {
    this.cutoffStart[p] = this.pairs.programTierStart[slot];
    this.slotEnd[p] = this.pairs.programTierEnd[slot];
  }

  private setPairEnd(applicant: number, end: number): void {
    this.formerPairEnds.push(applicant, this.pairEnd[applicant]);
    this.pairEnd[applicant] = end;
  }

  private findPairEnd(applicant: number): number {
    const { firstPair, slot, program, applicantTierEnd } = this.pairs;
    for (let pair = firstPair[applicant]; pair < firstPair[applicant + 1]; pair++) {
      if (slot[pair] < this.cutoffStart[program[pair]]) return applicantTierEnd[pair];
    }
    return firstPair[applicant + 1];
  }

  private evict(applicant: number): void {
    this.vacated.push(this.pairs.program[this.seating.held[applicant]]);
    this.augmenter.move(applicant, NONE);
    this.movers.push(applicant);
  }
}
