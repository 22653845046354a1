import type { Pairs } from "./pairs";

/**
 * The provisional assignments of Irving, Manlove and Scott's algorithms. An applicant is engaged
 * to every program left in their best tier at once, and only leaves one by being struck off its
 * list. Programs strike off whole tiers, from the end.
 */
export class Engagements {
  /** By pair. */
  readonly isEngaged: Uint8Array;
  /** By applicant, and by program: how many engagements they have. */
  readonly ofApplicant: Int32Array;
  readonly ofProgram: Int32Array;
  /** By applicant: the end of the tier that they last applied to. */
  readonly appliedEnd: Int32Array;
  /** By program: the end of what is left of its list. */
  readonly slotEnd: Int32Array;
  /** Engagements in each tier of a program, stored at the tier's last slot. */
  private readonly inTier: Int32Array;
  private readonly free: number[];

  constructor(private readonly pairs: Pairs) {
    this.isEngaged = new Uint8Array(pairs.pairCount);
    this.ofApplicant = new Int32Array(pairs.applicantCount);
    this.ofProgram = new Int32Array(pairs.programCount);
    this.appliedEnd = pairs.firstPair.slice();
    this.slotEnd = pairs.firstSlot.slice(1);
    this.inTier = new Int32Array(pairs.pairCount);
    this.free = Array.from({ length: pairs.applicantCount }, (_, a) => a).reverse();
  }

  /** Lets free applicants apply until none can, and calls back after each engagement. */
  applyAll(onEngaged: (pair: number) => void): void {
    const { firstPair, applicantTierEnd, program, slot, programTierEnd } = this.pairs;
    for (let a = this.free.pop(); a !== undefined; a = this.free.pop()) {
      while (this.ofApplicant[a] === 0 && this.appliedEnd[a] < firstPair[a + 1]) {
        const start = this.appliedEnd[a];
        this.appliedEnd[a] = applicantTierEnd[start];
        for (let pair = start; pair < this.appliedEnd[a]; pair++) {
          if (slot[pair] >= this.slotEnd[program[pair]]) continue;
          this.isEngaged[pair] = 1;
          this.ofApplicant[a]++;
          this.ofProgram[program[pair]]++;
          this.inTier[programTierEnd[slot[pair]] - 1]++;
          onEngaged(pair);
        }
      }
    }
  }

  /** The program's engagements in the last tier left on its list, which must not be empty. */
  inTail(program: number): number {
    return this.inTier[this.slotEnd[program] - 1];
  }

  tailStart(program: number): number {
    return this.pairs.programTierStart[this.slotEnd[program] - 1];
  }

  /** Whether the program could fill its seats with applicants whom it prefers to its last tier. */
  isTailDominated(program: number): boolean {
    return this.ofProgram[program] - this.inTail(program) >= this.pairs.capacity[program];
  }

  strikeTail(program: number, onBroken?: (pair: number) => void): void {
    const { pairInSlot, applicant } = this.pairs;
    for (const start = this.tailStart(program); this.slotEnd[program] > start;) {
      const pair = pairInSlot[--this.slotEnd[program]];
      if (!this.isEngaged[pair]) continue;
      this.isEngaged[pair] = 0;
      this.ofProgram[program]--;
      if (--this.ofApplicant[applicant[pair]] === 0) this.free.push(applicant[pair]);
      onBroken?.(pair);
    }
  }
}
