import { marketJsonOf } from "@/lib/clearing/runs/snapshot-format";
import type { Market } from "@/lib/matching/market";
import { MarketError } from "@/lib/matching/market-error";
import {
  takeStep,
  type StepInput,
  type StepMove,
  type StepState,
  type TakenStep,
} from "@/lib/matching/refill/take-step";
import { UserError } from "@/lib/platform/errors";
import { serveThread } from "@/lib/platform/thread";

export interface StepTask {
  snapshot: Parameters<typeof marketJsonOf>[0];
  /** A `StepState`, as JSON. */
  before: string;
  step: StepInput;
}

export interface StepOutput extends Pick<TakenStep, "belowMinimum" | "reservedSeats"> {
  /** As `before`. */
  after: string;
  moves: (StepMove & { tier: number | null })[];
}

function compute({ snapshot, before, step }: StepTask): StepOutput {
  const market = JSON.parse(marketJsonOf(snapshot)) as Market;
  const taken = takeStep(market, JSON.parse(before) as StepState, step);
  const lists = new Map(market.applicants.map(({ id, ranking }) => [id, ranking]));
  const moves = taken.moves.map((move) => {
    const at = lists.get(move.applicant)!.findIndex((tier) => tier.some((id) => id === move.to));
    return { ...move, tier: at < 0 ? null : at + 1 };
  });
  return { ...taken, moves, after: JSON.stringify(taken.after) };
}

serveThread((task: StepTask) => {
  try {
    return compute(task);
  } catch (error) {
    throw error instanceof MarketError ? new UserError(error.message) : error;
  }
});
