import { drawLines } from "@/lib/clearing/offers/draw-lines";
import { answersIn } from "@/lib/clearing/proofs/stored-answers";
import { marketJsonOf } from "@/lib/clearing/runs/snapshot-format";
import {
  commitStep,
  inputOf,
  stepDigestOf,
  stepShape,
  type Link,
} from "@/lib/formats/proofs/chain";
import { commitMarket } from "@/lib/formats/proofs/commit-market";
import type { Tokens } from "@/lib/formats/proofs/shapes";
import type { Market } from "@/lib/matching/market";
import { MarketError } from "@/lib/matching/market-error";
import {
  takeStep,
  type StepInput,
  type StepMove,
  type StepState,
  type TakenStep,
} from "@/lib/matching/refill/take-step";
import type { Changes } from "@/lib/matching/refill/wave-record";
import { UserError } from "@/lib/platform/errors";
import { serveThread } from "@/lib/platform/thread";

export interface StepTask {
  snapshot: Parameters<typeof marketJsonOf>[0];
  salts: string;
  /** A `StepState`, as JSON. */
  before: string;
  /** The step before, or step 0 with the result digest. */
  last: { number: number; answersThrough: number; digest: string };
  /** All so far, from `readAnswersJson`. */
  answers: string;
  /** Without answers. */
  step: StepInput;
  withLines: boolean;
}

export interface StepOutput extends Pick<TakenStep, "belowMinimum" | "reservedSeats"> {
  /** As `before`. */
  after: string;
  moves: (StepMove & { tier: number | null })[];
  changes: Changes;
  /** The tree's nodes are joined, in hexadecimal. */
  proof: { link: Link; digest: string; tree: string };
  lines?: string;
}

function compute(task: StepTask): StepOutput {
  const { last } = task;
  const market = JSON.parse(marketJsonOf(task.snapshot)) as Market;
  const answersAfter = answersIn(task.answers);
  const { kind, changes: own } = task.step;
  const given = { ...own, kind, answers: answersAfter(last.answersThrough) };
  const input = inputOf(given);
  const taken = takeStep(market, JSON.parse(task.before) as StepState, input);
  const { after, belowMinimum, reservedSeats } = taken;
  const { link, tree } = commitStep(commitMarket(market, JSON.parse(task.salts) as Tokens), {
    number: last.number + 1,
    // Nothing enters the chain that an audit would refuse to read.
    step: stepShape.parse({ ...given, moves: taken.moves }),
    after,
    answers: answersAfter(0),
  });
  const lists = new Map(market.applicants.map(({ id, ranking }) => [id, ranking]));
  const moves = taken.moves.map((move) => {
    const at = lists.get(move.applicant)!.findIndex((tier) => tier.some((id) => id === move.to));
    return { ...move, tier: at < 0 ? null : at + 1 };
  });
  return {
    ...{ moves, belowMinimum, reservedSeats, changes: input.changes },
    after: JSON.stringify(after),
    proof: { link, digest: stepDigestOf(last.digest, link), tree: tree.join("") },
    lines: task.withLines ? drawLines(market, after) : undefined,
  };
}

serveThread((task: StepTask) => {
  try {
    return compute(task);
  } catch (error) {
    throw error instanceof MarketError ? new UserError(error.message) : error;
  }
});
