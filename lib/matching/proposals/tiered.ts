import { Heaps, IntList } from "./heaps";
import { NONE } from "../indexed-market";
import { identity, type PairGraph } from "../pair-graph";
import { RoundRecorder } from "./round-recorder";
import type { Matching, SolverOutcome, Problem } from "../solver";

export function solveTiered({ market, graph, options }: Problem): SolverOutcome {
  const recorder = options.trace ? new RoundRecorder(market, graph) : undefined;
  const matching = matchTiered(graph, recorder);
  return { status: "matched", matching, ...(recorder && { rounds: recorder.rounds }) };
}

/** With every pair in a tier of its own, the rounds are those of Gale and Shapley. */
export function solveLottery(problem: Problem): SolverOutcome {
  return solveTiered({ ...problem, graph: withTiesBroken(problem.graph) });
}

export function withTiesBroken(graph: PairGraph): PairGraph {
  return { ...graph, applicantTier: identity(graph.pairProgram.length) };
}

/** Among all applicants, unless only some are named. */
export function matchTiered(
  graph: PairGraph,
  recorder?: RoundRecorder,
  applicants: ArrayLike<number> = identity(graph.applicantCount),
): Matching {
  return new TieredRun(graph, recorder).run(applicants);
}

/**
 * Applying again is not acted out. An application waits at its program until it gets an offer or
 * is crossed off, and a round touches only the programs at which something changed.
 */
class TieredRun {
  private readonly matching: Matching;
  /** Each applicant's current tier as a range of pairs, and how many are not crossed off. */
  private readonly tierFrom: Int32Array;
  private readonly tierTo: Int32Array;
  private readonly openCount: Int32Array;
  private readonly isCrossedOff: Uint8Array;
  private readonly isApplying: Uint8Array;

  /** Slots, best on top. A slot whose applicant went elsewhere is dropped when it surfaces. */
  private readonly waiting: Heaps;
  private readonly isWaiting: Uint8Array;
  /** Inverted slots (`~slot`), so that the worst holder is on top. */
  private readonly holders: Heaps;
  /** A full program's worst holder's slot: nobody beyond it can ever get an offer. */
  private readonly cutoff: Int32Array;

  /** Applicants who send new applications in the next round. */
  private readonly entering: IntList;
  private readonly offered: IntList;
  /** This round's applications that were beyond the cut-off when they were sent. */
  private readonly hopeless: IntList;
  private readonly changed: IntList;
  private readonly isChanged: Uint8Array;
  private readonly outranked: IntList;

  constructor(
    private readonly graph: PairGraph,
    private readonly recorder?: RoundRecorder,
  ) {
    const { applicantCount, programCount, slotStart } = graph;
    const pairCount = graph.pairProgram.length;
    this.matching = new Int32Array(applicantCount).fill(NONE);
    this.tierFrom = new Int32Array(applicantCount);
    this.tierTo = graph.pairStart.slice(0, applicantCount);
    this.openCount = new Int32Array(applicantCount);
    this.isCrossedOff = new Uint8Array(pairCount);
    this.isApplying = new Uint8Array(applicantCount);
    this.waiting = new Heaps(slotStart);
    this.isWaiting = new Uint8Array(pairCount);
    this.holders = new Heaps(slotStart);
    this.cutoff = graph.capacity.map((seats, program) => slotStart[program + (seats ? 1 : 0)] - 1);
    this.entering = new IntList(applicantCount);
    this.offered = new IntList(applicantCount);
    this.hopeless = new IntList(pairCount);
    this.changed = new IntList(programCount);
    this.isChanged = new Uint8Array(programCount);
    this.outranked = new IntList(applicantCount);
  }

  run(applicants: ArrayLike<number>): Matching {
    const { entering, changed, offered } = this;
    entering.values.set(applicants);
    entering.length = applicants.length;
    while (entering.length > 0 || changed.length > 0) {
      // Order changes no round, and going through memory in order is much quicker.
      entering.sort();
      for (let at = 0; at < entering.length; at++) this.apply(entering.values[at]);
      entering.length = 0;
      changed.sort();
      this.recorder?.startRound();
      for (let at = 0; at < changed.length; at++) this.makeOffers(changed.values[at]);
      for (let at = 0; at < offered.length; at++) this.takeOffer(offered.values[at]);
      offered.length = 0;
      this.crossOffFullPrograms();
      this.recorder?.endRound();
    }
    return this.matching;
  }

  /** Step 1: apply to all that is left of the best tier that has anything left. */
  private apply(applicant: number): void {
    const isNewTier = this.openCount[applicant] === 0;
    if (isNewTier && !this.openNextTier(applicant)) return;
    const { pairProgram, pairSlot } = this.graph;
    this.isApplying[applicant] = 1;
    for (let pair = this.tierFrom[applicant]; pair < this.tierTo[applicant]; pair++) {
      if (this.isCrossedOff[pair]) continue;
      this.recorder?.applied(pair);
      const program = pairProgram[pair];
      const slot = pairSlot[pair];
      if (slot > this.cutoff[program]) {
        this.hopeless.push(pair);
        continue;
      }
      if (isNewTier || !this.isWaiting[slot]) this.waiting.push(program, slot);
      this.isWaiting[slot] = 1;
      if (!this.isChanged[program]) this.changed.push(program);
      this.isChanged[program] = 1;
    }
  }

  private openNextTier(applicant: number): boolean {
    const { applicantTier, pairStart } = this.graph;
    const from = this.tierTo[applicant];
    const end = pairStart[applicant + 1];
    let to = from;
    while (to < end && applicantTier[to] === applicantTier[from]) to++;
    this.tierFrom[applicant] = from;
    this.tierTo[applicant] = to;
    this.openCount[applicant] = to - from;
    return to > from;
  }

  /** Step 2: each offer needs a free seat, or a worse holder whom no better offer has claimed. */
  private makeOffers(program: number): void {
    const { waiting, holders, outranked, matching } = this;
    const { slotPair, pairApplicant, capacity } = this.graph;
    let freeSeats = capacity[program] - holders.size[program];
    while (waiting.size[program] > 0) {
      const slot = waiting.peek(program);
      if (freeSeats === 0 && (holders.size[program] === 0 || slot > ~holders.peek(program))) break;
      waiting.pop(program);
      this.isWaiting[slot] = 0;
      const pair = slotPair[slot];
      const applicant = pairApplicant[pair];
      if (!this.isApplying[applicant]) continue;
      if (freeSeats > 0) freeSeats--;
      else outranked.push(holders.pop(program));

      this.recorder?.offered(pair);
      // Step 3: pairs are sorted by criterion and lottery, so the lowest is the one to take.
      if (matching[applicant] === NONE) this.offered.push(applicant);
      if (matching[applicant] === NONE || pair < matching[applicant]) matching[applicant] = pair;
    }
    // An offer may be declined, so no holder has lost a seat yet.
    while (outranked.length > 0) holders.push(program, outranked.values[--outranked.length]);
  }

  /** Step 4: the program keeps the best, up to its capacity. */
  private takeOffer(applicant: number): void {
    const { pairProgram, pairSlot, slotPair, pairApplicant, capacity } = this.graph;
    const pair = this.matching[applicant];
    const program = pairProgram[pair];
    this.isApplying[applicant] = 0;
    this.recorder?.chose(pair);
    if (this.holders.size[program] === capacity[program]) {
      const lost = slotPair[~this.holders.pop(program)];
      const displaced = pairApplicant[lost];
      this.recorder?.displaced(lost);
      this.matching[displaced] = NONE;
      this.isCrossedOff[lost] = 1;
      this.openCount[displaced]--;
      this.entering.push(displaced);
    }
    this.holders.push(program, ~pairSlot[pair]);
  }

  /** Step 5. Cut-offs only ever rise, so all rounds together pass each slot once. */
  private crossOffFullPrograms(): void {
    const { changed, hopeless, holders, waiting, cutoff } = this;
    const { slotPair, capacity } = this.graph;
    for (let at = 0; at < hopeless.length; at++) this.crossOff(hopeless.values[at]);
    hopeless.length = 0;

    const count = changed.length;
    changed.length = 0;
    for (let at = 0; at < count; at++) {
      const program = changed.values[at];
      if (holders.size[program] === capacity[program]) {
        const worst = ~holders.peek(program);
        for (let slot = cutoff[program]; slot > worst; slot--) {
          if (this.isWaiting[slot]) this.crossOff(slotPair[slot]);
        }
        cutoff[program] = worst;
        if (waiting.peek(program) > worst) waiting.size[program] = 0;
      }
      if (waiting.size[program] > 0) changed.push(program);
      else this.isChanged[program] = 0;
    }
  }

  private crossOff(pair: number): void {
    const applicant = this.graph.pairApplicant[pair];
    if (!this.isApplying[applicant]) return;
    this.recorder?.crossedOff(pair);
    this.isCrossedOff[pair] = 1;
    if (--this.openCount[applicant] > 0) return;
    this.isApplying[applicant] = 0;
    this.entering.push(applicant);
  }
}
