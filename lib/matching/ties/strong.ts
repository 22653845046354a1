import { NONE } from "../indexed-market";
import type { Matching, SolverOutcome, Problem } from "../solver";
import { Engagements } from "./engagements";
import { type Pairs, pairsOf, toSource } from "./pairs";

const SEARCHES_PER_CHECKPOINT = 256;

/** Irving, Manlove and Scott's algorithm for strong stability (2003), with one growing matching. */
export async function solveStrong({ graph, checkpoint }: Problem): Promise<SolverOutcome> {
  const pairs = pairsOf(graph);
  const run = new StrongRun(pairs);
  for (let searches = 1; run.advance(); searches++) {
    if (searches % SEARCHES_PER_CHECKPOINT === 0) await checkpoint({ stage: "Matching" });
  }
  const matching = run.finish();
  return matching
    ? { status: "matched", matching: toSource(pairs, matching) }
    : { status: "none-exists" };
}

/**
 * An engagement is contested when it is in the last tier of a program with more engagements than
 * seats, and binding otherwise. Applicants with only contested ones compete for the seats that
 * binding ones leave. Where a group of them cannot all be seated, no strongly stable matching
 * uses the last tier of any program they compete for.
 */
class StrongRun {
  private readonly engagements: Engagements;
  /** By pair. Once contested, an engagement stays so until it is broken. */
  private readonly isContested: Uint8Array;
  /** By applicant. */
  private readonly contestedCount: Int32Array;
  /** By applicant: the contested pair that seats them, or `NONE`. */
  private readonly won: Int32Array;
  /** By program: the applicants who won a seat there; absent while it has no contest. */
  private readonly winners: (Set<number> | undefined)[];
  private readonly waiting: number[] = [];

  constructor(private readonly pairs: Pairs) {
    this.engagements = new Engagements(pairs);
    this.isContested = new Uint8Array(pairs.pairCount);
    this.contestedCount = new Int32Array(pairs.applicantCount);
    this.won = new Int32Array(pairs.applicantCount).fill(NONE);
    this.winners = Array.from({ length: pairs.programCount });
  }

  /** Deals with one competing applicant; false once there is none. */
  advance(): boolean {
    this.engagements.applyAll((pair) => this.onEngaged(pair));
    const applicant = this.waiting.pop();
    if (applicant === undefined) return false;
    const count = this.contestedCount[applicant];
    const competes = count > 0 && count === this.engagements.ofApplicant[applicant];
    if (competes && this.won[applicant] === NONE) this.seatOrStrike(applicant);
    return true;
  }

  /** If any matching is strongly stable, the binding and the won engagements make one. */
  finish(): Matching | undefined {
    const { applicant, program, capacity, firstSlot, pairCount } = this.pairs;
    const { isEngaged, slotEnd, ofProgram } = this.engagements;
    const matching = this.won.slice();
    for (let pair = 0; pair < pairCount; pair++) {
      if (!isEngaged[pair] || this.isContested[pair]) continue;
      if (matching[applicant[pair]] !== NONE) return undefined;
      matching[applicant[pair]] = pair;
    }
    const load = new Int32Array(capacity.length);
    for (const pair of matching) if (pair !== NONE) load[program[pair]]++;
    const refusedYetShort = (seats: number, p: number): boolean =>
      load[p] < seats && (load[p] < ofProgram[p] || slotEnd[p] < firstSlot[p + 1]);
    return capacity.some(refusedYetShort) ? undefined : matching;
  }

  private onEngaged(pair: number): void {
    const { engagements, pairs } = this;
    const p = pairs.program[pair];
    while (engagements.isTailDominated(p)) this.strikeTail(p);
    if (engagements.ofProgram[p] <= pairs.capacity[p]) return;

    const winners = this.winners[p];
    if (!winners) {
      this.winners[p] = new Set();
      for (let at = engagements.tailStart(p); at < engagements.slotEnd[p]; at++) {
        if (engagements.isEngaged[pairs.pairInSlot[at]]) this.contest(pairs.pairInSlot[at]);
      }
    } else if (pairs.slot[pair] >= engagements.tailStart(p)) {
      this.contest(pair);
    } else if (winners.size > this.contestedSeats(p)) {
      const [loser] = winners;
      winners.delete(loser);
      this.won[loser] = NONE;
      this.waiting.push(loser);
    }
  }

  private contest(pair: number): void {
    this.isContested[pair] = 1;
    this.contestedCount[this.pairs.applicant[pair]]++;
    this.waiting.push(this.pairs.applicant[pair]);
  }

  private contestedSeats(p: number): number {
    return this.pairs.capacity[p] - this.engagements.ofProgram[p] + this.engagements.inTail(p);
  }

  private strikeTail(p: number): void {
    this.winners[p] = undefined;
    this.engagements.strikeTail(p, (pair) => {
      const applicant = this.pairs.applicant[pair];
      if (this.isContested[pair]) this.contestedCount[applicant]--;
      if (this.won[applicant] === pair) this.won[applicant] = NONE;
      this.waiting.push(applicant);
    });
  }

  /** Seats the applicant along an augmenting path, or strikes every tail that the search met. */
  private seatOrStrike(first: number): void {
    const { firstPair, program } = this.pairs;
    const { isEngaged, appliedEnd } = this.engagements;
    const reachedBy = new Map<number, number>();
    const findsSeat = (applicant: number): boolean => {
      for (let pair = firstPair[applicant]; pair < appliedEnd[applicant]; pair++) {
        const p = program[pair];
        if (!isEngaged[pair] || reachedBy.has(p)) continue;
        reachedBy.set(p, pair);
        if (this.winners[p]!.size < this.contestedSeats(p)) {
          this.shiftInto(p, reachedBy);
          return true;
        }
      }
      return false;
    };
    if (findsSeat(first)) return;
    for (const p of reachedBy.keys()) {
      for (const winner of this.winners[p]!) if (findsSeat(winner)) return;
    }
    for (const p of reachedBy.keys()) this.strikeTail(p);
  }

  private shiftInto(free: number, reachedBy: ReadonlyMap<number, number>): void {
    for (let p = free; ;) {
      const pair = reachedBy.get(p)!;
      const applicant = this.pairs.applicant[pair];
      const left = this.won[applicant];
      this.won[applicant] = pair;
      this.winners[p]!.add(applicant);
      if (left === NONE) return;
      p = this.pairs.program[left];
      this.winners[p]!.delete(applicant);
    }
  }
}
