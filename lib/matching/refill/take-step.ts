import type { SeatMoves } from "../checker/seats";
import type { TieBreaks } from "../lottery/tie-breaks";
import type { Market } from "../market";
import { MarketError, quote } from "../market-error";
import type { RuleFindings } from "../result";
import { applyChanges } from "./apply-changes";
import { refill } from "./refill";
import { type Allocation, type Changes, NO_WAVES, sorted, type WaveFindings } from "./wave-record";

/** Something that follows a published result. Only a wave matches; the others record their changes. */
export interface StepInput {
  readonly kind: "wave" | "seats" | "placement" | "release";
  readonly changes: Changes;
}

export interface StepMove {
  readonly applicant: string;
  readonly from: string | null;
  readonly to: string | null;
}

/** A first result will do. */
export type StepState = Allocation & Pick<SeatMoves, "movedSeats">;

export interface TakenStep
  extends Pick<WaveFindings, "belowMinimum">, Pick<RuleFindings, "reservedSeats"> {
  readonly after: StepState;
  /** In order of ids. A decline is an answer, not a move. */
  readonly moves: readonly StepMove[];
}

/**
 * The same market, state and step always give the same, so a sequence of steps can be replayed.
 * `recorded` stands in for the lottery, as in `solve`.
 */
export function takeStep(
  market: Market,
  before: StepState,
  step: StepInput,
  recorded?: TieBreaks,
): TakenStep {
  const { kind, changes } = step;
  if (kind === "wave") {
    const result = refill(market, before, changes, recorded);
    const { mechanism, seed, criterion, lotteryPerProgram, lastTie, closed } = result;
    const { wave, assignments, moves = [], belowMinimum, reservedSeats } = result;
    const rules = { mechanism, seed, criterion, lotteryPerProgram, lastTie, closed };
    return { after: { ...rules, wave, assignments }, moves, belowMinimum, reservedSeats };
  }
  const isLinked = market.couples?.length || market.programs.some(({ revertsTo }) => revertsTo);
  const after = isLinked
    ? exceptWithoutWaves(market, before, changes)
    : applyChanges(market, before, changes, recorded);
  const { answers = [], released = [], placedByHand = [] } = changes;
  const placeOf = (id: string): string | null =>
    answers.some(({ applicant, answer }) => applicant === id && answer === "decline")
      ? null
      : (before.assignments.find(({ applicant }) => applicant === id)?.program ?? null);
  const moves = sorted<StepMove>([
    ...released.map(({ applicant, program }) => ({ applicant, from: program, to: null })),
    ...placedByHand.map(({ applicant, program: to }) => ({
      applicant,
      from: placeOf(applicant),
      to,
    })),
  ]);
  return { after, moves };
}

/** Couples and reversions have no waves and no admission rules, so a seat is free if it is empty. */
function exceptWithoutWaves(market: Market, before: StepState, changes: Changes): StepState {
  if (changes.answers?.length || changes.addedSeats?.length)
    throw new MarketError("A market with couples or reversions takes no answers or added seats.");
  const { wave = NO_WAVES, movedSeats = [] } = before;
  const places = new Map(before.assignments.map(({ applicant, program }) => [applicant, program]));
  const byHand = new Map(wave.placedByHand.map((each) => [each.applicant, each]));
  for (const { applicant, program } of changes.released ?? []) {
    if (places.get(applicant) !== program)
      throw new MarketError(`Applicant ${quote(applicant)} has no place at ${quote(program)}.`);
    places.set(applicant, null);
    byHand.delete(applicant);
  }
  for (const placement of changes.placedByHand ?? []) {
    const { applicant, program, seat } = placement;
    const own = market.programs.find(({ id }) => id === program);
    if (!own || !places.has(applicant))
      throw new MarketError(`The market lacks ${quote(applicant)} or ${quote(program)}.`);
    places.set(applicant, program);
    byHand.set(applicant, placement);
    const seats = movedSeats.reduce(
      (sum, move) =>
        sum + move.seats * (Number(move.to === program) - Number(move.from === program)),
      own.capacity,
    );
    const held = [...places].filter(
      ([id, at]) => at === program && byHand.get(id)?.seat !== "extra",
    );
    if (seat === "free" && held.length > seats)
      throw new MarketError(`Program ${quote(program)} has no seat free. Use an extra seat.`);
  }
  const { mechanism, seed, criterion, lotteryPerProgram } = before;
  return {
    ...{ mechanism, seed, criterion, lotteryPerProgram, movedSeats },
    wave: {
      ...wave,
      released: sorted([...wave.released, ...(changes.released ?? [])]),
      placedByHand: sorted(byHand.values()),
    },
    assignments: [...places].map(([applicant, program]) => ({ applicant, program })),
  };
}
