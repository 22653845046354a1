import type { PairGraph } from "../pair-graph";

/** How far down their list each applicant has come. */
export class ApplicantTiers {
  /** The current tier as a range of pairs. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly isCrossedOff: Uint8Array;
  private readonly openCount: Int32Array;

  constructor(private readonly graph: PairGraph) {
    this.from = new Int32Array(graph.applicantCount);
    this.to = graph.pairStart.slice(0, graph.applicantCount);
    this.isCrossedOff = new Uint8Array(graph.pairProgram.length);
    this.openCount = new Int32Array(graph.applicantCount);
  }

  /** Moves on if all of the current tier is crossed off. Past the last tier the range is empty. */
  advance(applicant: number): void {
    if (this.openCount[applicant] > 0) return;
    const { applicantTier, pairStart } = this.graph;
    const from = this.to[applicant];
    let to = from;
    while (to < pairStart[applicant + 1] && applicantTier[to] === applicantTier[from]) to++;
    this.from[applicant] = from;
    this.to[applicant] = to;
    this.openCount[applicant] = to - from;
  }

  /** Whether that was the last of its tier. */
  crossOff(applicant: number, pair: number): boolean {
    this.isCrossedOff[pair] = 1;
    return --this.openCount[applicant] === 0;
  }
}
