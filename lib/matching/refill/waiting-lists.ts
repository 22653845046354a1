import { asIndexed } from "../index-market";
import type { IndexedMarket } from "../indexed-market";
import { drawTieBreaks } from "../lottery/tie-breaks";
import type { Market } from "../market";
import type { Pairing } from "../result";
import { orderWave } from "./wave-order";
import type { Allocation } from "./wave-record";
import { findWhatIsLeft } from "./what-is-left";

export interface WaitingPlace extends Pairing {
  /**
   * From 1, in the order of the next wave, or `null` if the program did not rank them. A reserved
   * seat or a full group can let someone pass those ahead.
   */
  readonly position: number | null;
}

/** Everyone in line at an open program: by applicant, and then as on their list. */
export function listWaiting(given: Market | IndexedMarket, allocation: Allocation): WaitingPlace[] {
  const left = findWhatIsLeft(asIndexed(given), allocation);
  const { applicants, programs } = left.market;
  const { graph, choices, isHeld } = orderWave(left, drawTieBreaks(left.market, allocation));
  const positions = programs.ids.map(() => new Map<number, number>());
  for (const pair of choices.slotPair) {
    const line = positions[graph.marketProgram[graph.pairProgram[pair]]];
    if (!isHeld(pair)) line.set(graph.marketApplicant[graph.pairApplicant[pair]], line.size + 1);
  }
  return applicants.ids.flatMap((applicant, at) =>
    Array.from(applicants.choice.subarray(applicants.start[at], applicants.start[at + 1]))
      .filter((program) => program !== left.placement[at] && !left.closed.has(program))
      .map((program) => ({
        applicant,
        program: programs.ids[program],
        position: positions[program].get(at) ?? null,
      })),
  );
}
