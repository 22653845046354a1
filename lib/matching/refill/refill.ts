import { ChoiceRun } from "../choices/choice-run";
import { asIndexed } from "../index-market";
import { countSeats, type IndexedMarket, NONE } from "../indexed-market";
import { findTieThatRejectRefuses } from "../last-tie";
import { drawTieBreaks, type TieBreaks } from "../lottery/tie-breaks";
import type { Market } from "../market";
import { MarketError, quote } from "../market-error";
import { toPlacement } from "../pair-graph";
import { findingsOf, type MatchResult } from "../result";
import { summarise } from "../summary";
import { applyChanges } from "./apply-changes";
import { checkWave } from "./check-wave";
import { placementOf } from "./id-finder";
import { orderWave } from "./wave-order";
import { type Allocation, type Changes, NO_WAVES, sorted, type WaveFindings } from "./wave-record";
import { findWhatIsLeft } from "./what-is-left";

/**
 * One wave: deferred acceptance on what is left after `changes`. Nobody loses a place or moves
 * sideways, and the result, which has passed the checker, can be the next wave's `before`.
 * `recorded` stands in for the lottery, as in `solve`.
 */
export function refill(
  given: Market | IndexedMarket,
  before: Allocation,
  changes: Changes = {},
  recorded?: TieBreaks,
): MatchResult {
  const market = asIndexed(given);
  if (typeof before.seed !== "string")
    throw new MarketError("A wave needs the seed of the first result.");
  const ties = recorded ?? drawTieBreaks(market, before);
  const {
    assignments: held,
    wave = NO_WAVES,
    ...settings
  } = applyChanges(market, before, changes, ties);
  const left = findWhatIsLeft(market, { ...settings, assignments: held, wave });
  const refusal = findTieThatRejectRefuses({ ...left.market, applicants: market.applicants });
  if (refusal) throw new MarketError(refusal);

  const { graph, choices } = orderWave(left, ties);
  const isClosed = Uint8Array.from(graph.marketProgram, (row) => Number(left.closed.has(row)));
  const placement = toPlacement(graph, new ChoiceRun(graph, choices, isClosed).run().matching);

  const moves = held.flatMap(({ applicant, program: from }, at) => {
    if (placement[at] === left.placement[at]) return [];
    if (placement[at] !== NONE) return { applicant, from, to: market.programs.ids[placement[at]] };
    throw new MarketError(
      `Applicant ${quote(applicant)} would lose their place at ${quote(from)}, so the result is not stable for this market and seed. No wave can start from it.`,
    );
  });
  const number = wave.number + 1;
  const movedTo = new Map(moves.map(({ applicant, to }) => [applicant, to]));
  const arrivals = sorted([
    ...wave.arrivals.filter(({ applicant }) => !movedTo.has(applicant)),
    ...moves.map(({ applicant }) => ({ applicant, wave: number })),
  ]);
  const assignments = held.map(({ applicant, program }) => ({
    applicant,
    program: movedTo.get(applicant) ?? program,
  }));
  const after = { ...settings, wave: { ...wave, number, arrivals }, assignments };

  const verdict = checkWave(market, after, { ties });
  if (!verdict.stable) {
    // Counts only: this message reaches logs, where rankings must not.
    throw new Error(
      `The checker rejected a wave (${verdict.faultCount} faults, ${verdict.blockingPairCount} blocking pairs). This is a bug in Tiermatch.`,
    );
  }
  const everyone = placementOf(market, assignments, left.find);
  return {
    status: "matched",
    mechanism: "lottery",
    ...after,
    summary: {
      ...summarise(market, everyone),
      seats: countSeats(left.market) + wave.placedByHand.length,
    },
    ...findingsOf(verdict),
    ...(market.minimum.size > 0 && {
      belowMinimum: findBelowMinimum(market, everyone, left.closed),
    }),
    moves: sorted(moves),
  };
}

function findBelowMinimum(
  { minimum: minimums, programs }: IndexedMarket,
  placement: Int32Array,
  closed: ReadonlySet<number>,
): WaveFindings["belowMinimum"] {
  const held = new Int32Array(programs.ids.length);
  for (const program of placement) if (program !== NONE) held[program]++;
  return [...minimums]
    .filter(([program, minimum]) => !closed.has(program) && held[program] < minimum)
    .map(([program, minimum]) => ({ program: programs.ids[program], held: held[program], minimum }))
    .sort((a, b) => (a.program < b.program ? -1 : 1));
}
