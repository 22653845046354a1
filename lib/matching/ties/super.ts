import { NONE } from "../indexed-market";
import type { SolverOutcome, Problem } from "../solver";
import { Engagements } from "./engagements";
import { pairsOf, toSource } from "./pairs";

/** Irving, Manlove and Scott's algorithm for super-stability (2000), in linear time. */
export function solveSuper({ graph }: Problem): SolverOutcome {
  const pairs = pairsOf(graph);
  const { capacity, firstSlot } = pairs;
  const engagements = new Engagements(pairs);
  const { ofProgram, ofApplicant, slotEnd } = engagements;
  engagements.applyAll((pair) => {
    const p = pairs.program[pair];
    // Whoever of a tie that does not fit were left out would block, so all of the tie goes.
    while (ofProgram[p] > capacity[p] || (ofProgram[p] > 0 && engagements.isTailDominated(p))) {
      engagements.strikeTail(p);
    }
  });

  const refusedYetShort = (seats: number, p: number): boolean =>
    ofProgram[p] < seats && slotEnd[p] < firstSlot[p + 1];
  if (ofApplicant.some((count) => count > 1) || capacity.some(refusedYetShort)) {
    return { status: "none-exists" };
  }
  const matching = new Int32Array(pairs.applicantCount).fill(NONE);
  engagements.isEngaged.forEach((isEngaged, pair) => {
    if (isEngaged) matching[pairs.applicant[pair]] = pair;
  });
  return { status: "matched", matching: toSource(pairs, matching) };
}
