import { NONE } from "../indexed-market";
import type { Choices } from "./choices";

/** Who holds which seat, and whom each program would take. Unfilled seats move at once. */
export class Holdings {
  /** Whether a better lottery number takes a seat from a holder of the same tier. */
  usesLottery = true;
  /** Programs at which a seat has come free, until someone takes them off this list. */
  readonly reopened = new Set<number>();
  /** Programs that may hold more than they have seats for. */
  readonly crowded: number[] = [];
  readonly free: Float64Array;
  /** For each program, the slots of its holders, best first. */
  readonly slots: number[][];
  private readonly isHeld: Uint8Array;

  constructor(private readonly choices: Choices) {
    this.free = choices.flow.seatsGiven();
    this.slots = Array.from(this.free, () => []);
    this.isHeld = new Uint8Array(choices.graph.pairProgram.length);
  }

  hold(pair: number): void {
    if (pair === NONE) return;
    const { pairProgram, pairSlot } = this.choices.graph;
    const slots = this.slots[pairProgram[pair]];
    slots.splice(slots.findLastIndex((slot) => slot < pairSlot[pair]) + 1, 0, pairSlot[pair]);
    this.isHeld[pair] = 1;
    this.addSeats(pairProgram[pair], -1);
  }

  release(pair: number): void {
    if (pair === NONE) return;
    const { pairProgram, pairSlot } = this.choices.graph;
    const slots = this.slots[pairProgram[pair]];
    slots.splice(slots.lastIndexOf(pairSlot[pair]), 1);
    this.isHeld[pair] = 0;
    this.addSeats(pairProgram[pair], 1);
  }

  wouldTake(choice: number): boolean {
    const one = this.choices.first[choice];
    const other = this.choices.second[choice];
    if (one === NONE || other === NONE) return this.fits(one) && this.fits(other);
    const { pairProgram } = this.choices.graph;
    if (pairProgram[one] === pairProgram[other]) {
      return this.fitsWith(one, other) && this.fitsWith(other, one);
    }
    return (
      this.fits(one) &&
      this.fits(other) &&
      !this.needSameSeat(one, other) &&
      !this.needSameSeat(other, one)
    );
  }

  fits(pair: number): boolean {
    if (pair === NONE || this.isHeld[pair]) return true;
    return this.free[this.choices.graph.pairProgram[pair]] > 0 || this.outranks(pair, 1);
  }

  /** Whether the pair's applicant would keep a seat at a program that takes their partner too. */
  private fitsWith(pair: number, partner: number): boolean {
    const { pairProgram, pairSlot, slotPair, programTier } = this.choices.graph;
    const program = pairProgram[pair];
    const winsTies = this.isHeld[pair] && !this.usesLottery;
    const yielding = this.slots[program].slice(-3).filter((slot) => {
      const holder = slotPair[slot];
      if (holder === pair || holder === partner) return false;
      if (programTier[holder] !== programTier[pair]) return programTier[holder] > programTier[pair];
      return winsTies || (this.usesLottery && slot > pairSlot[pair]);
    });
    return this.free[program] + yielding.length >= 2 - this.isHeld[pair] - this.isHeld[partner];
  }

  /** Whether one member needs a seat that was passed on, and the other cannot do without it. */
  private needSameSeat(pair: number, partner: number): boolean {
    const { graph, flow } = this.choices;
    const program = graph.pairProgram[partner];
    if (this.isHeld[pair] || this.outranks(pair, 1)) return false;
    if (!flow.reaches(graph.pairProgram[pair], program)) return false;
    const lacking = 2 - this.isHeld[partner] - this.free[program];
    return lacking > 0 && !this.outranks(partner, lacking);
  }

  /** Whether the program prefers the pair's applicant to this many of its holders. */
  private outranks(pair: number, count: number): boolean {
    const { pairProgram, pairSlot, slotPair, programTier } = this.choices.graph;
    const slots = this.slots[pairProgram[pair]];
    if (slots.length < count) return false;
    const slot = slots[slots.length - count];
    return this.usesLottery
      ? slot > pairSlot[pair]
      : programTier[slotPair[slot]] > programTier[pair];
  }

  private addSeats(from: number, seats: number): void {
    const { free } = this;
    for (let at = from, change = seats; at !== NONE && change !== 0;) {
      const passedBefore = Math.max(0, free[at]);
      free[at] += change;
      if (free[at] < 0) this.crowded.push(at);
      else if (change > 0 && free[at] > 0) this.reopened.add(at);
      change = Math.max(0, free[at]) - passedBefore;
      at = this.choices.flow.receiver[at];
    }
  }
}
