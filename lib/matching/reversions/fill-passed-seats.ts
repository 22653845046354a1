import { NONE } from "../indexed-market";
import type { PairGraph } from "../pair-graph";
import type { Matching } from "../solver";
import type { SeatFlow } from "./seat-flow";

/**
 * Makes stable a matching whose only flaw is free seats that someone wants, and says whether anyone
 * moved. Each such seat goes to the best applicant who wants it, which frees theirs. A seat is
 * passed on once nobody wants it, and as applicants only move up, nobody ever will again.
 */
export function fillPassedSeats(graph: PairGraph, flow: SeatFlow, matching: Matching): boolean {
  const { slotStart, slotPair, pairApplicant, pairProgram, applicantTier } = graph;
  const held = flow.countHeld(matching);
  // Below zero at a program that holds people in seats which are yet to be passed to it.
  const free = flow.own.map((seats, program) => seats - held[program]);
  const nextSlot = slotStart.slice();
  const open = [...free.keys()];
  let hasMoved = false;

  for (let program = open.pop(); program !== undefined; program = open.pop()) {
    while (free[program] > 0 && nextSlot[program] < slotStart[program + 1]) {
      const pair = slotPair[nextSlot[program]++];
      const present = matching[pairApplicant[pair]];
      if (present !== NONE && applicantTier[present] <= applicantTier[pair]) continue;
      matching[pairApplicant[pair]] = pair;
      free[program]--;
      hasMoved = true;
      if (present === NONE) continue;
      free[pairProgram[present]]++;
      open.push(pairProgram[present]);
    }
    const receiver = flow.receiver[program];
    if (free[program] <= 0 || receiver === NONE) continue;
    free[receiver] += free[program];
    free[program] = 0;
    open.push(receiver);
  }
  return hasMoved;
}
