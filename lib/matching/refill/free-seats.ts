import { drawTieBreaks, type TieBreaks, type TieRules } from "../lottery/tie-breaks";
import { MarketError, quote } from "../market-error";
import { orderWave } from "./wave-order";
import type { HandPlacement } from "./wave-record";
import type { Remainder } from "./what-is-left";

/**
 * A seat was free if, without it, its program or group still chooses every holder even when all who
 * wait apply. `left` is without the seats.
 */
export function requireFreeSeats(
  left: Remainder,
  placements: readonly HandPlacement[],
  rules: TieRules,
  ties?: TieBreaks,
): void {
  const taken = placements.filter(({ seat }) => seat === "free");
  if (taken.length === 0) return;
  const { graph, choices, isHeld } = orderWave(left, ties ?? drawTieBreaks(left.market, rules));
  const { holdings, slotPair, slotLine, lineChoice } = choices;

  for (const { programs, from, to } of choices.units) {
    const rows = new Set(programs.map((program) => graph.marketProgram[program]));
    const placement = taken.find(({ program }) => rows.has(left.find.program(program)));
    if (!placement) continue;
    const held: number[] = [];
    for (let slot = from; slot < to; slot++) {
      const choice = lineChoice[slotLine[slot]];
      if (isHeld(slotPair[slot])) held.push(slot);
      if (choice.wouldChoose(slot)) choice.add(slot);
    }
    const seats = [...rows].reduce((sum, row) => sum + left.market.capacity[row], 0);
    if (held.length <= seats && held.every((slot) => holdings.isHeld(slot))) continue;
    throw new MarketError(
      `${quote(placement.program)} has no such seat free for ${quote(placement.applicant)}: giving it could cost someone their place. Use an extra seat.`,
    );
  }
}
