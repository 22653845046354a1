import { NONE } from "../indexed-market";
import type { SolverOutcome, Problem } from "../solver";

/** Gale-Shapley with programs proposing, on the graph's tie-broken order. */
export function solveProgramProposing({ graph }: Problem): SolverOutcome {
  const { slotStart, slotPair, pairApplicant, pairProgram } = graph;
  const matching = new Int32Array(graph.applicantCount).fill(NONE);
  const nextSlot = slotStart.slice();

  // One seat at a time: a program that is left for a better one offers that seat again at once.
  for (let owner = 0; owner < graph.programCount; owner++) {
    const seats = Math.min(graph.capacity[owner], slotStart[owner + 1] - slotStart[owner]);
    for (let seat = 0; seat < seats; seat++) {
      let program = owner;
      while (program !== NONE && nextSlot[program] < slotStart[program + 1]) {
        const pair = slotPair[nextSlot[program]++];
        const held = matching[pairApplicant[pair]];
        if (held !== NONE && held < pair) continue;
        matching[pairApplicant[pair]] = pair;
        program = held === NONE ? NONE : pairProgram[held];
      }
    }
  }
  return { status: "matched", matching };
}
