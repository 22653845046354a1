import { isHighsFailure, loadHighs } from "../highs/load-highs";
import type { Problem } from "../solver";
import type { Pairs } from "../ties/pairs";
import { Seating } from "../ties/seating";
import { formatCount } from "../counts";
import { buildIntegerProgram } from "./integer-program";

// HiGHS does not look at the clock in every phase, so a model must be small enough for its time.
const PAIRS_IN_ANY_TIME = 15_000;
const PAIRS_PER_SECOND = 1000;
const MOST_PAIRS = 200_000;
/** Keeps rounding error in the solver's bound from cutting off a whole number. */
const TOLERANCE = 1e-3;
const MILLISECONDS_BETWEEN_REPORTS = 250;
const STAGE = "Proving";

interface Proof {
  readonly seating: Seating;
  readonly upperBound: number;
  readonly cutShort?: true;
}

/** Runs HiGHS from a stable matching, to find a larger one or to lower the bound. */
export async function prove(
  start: Seating,
  limit: number,
  seconds: number,
  problem: Problem,
): Promise<Proof> {
  const { options } = problem;
  const { pairs } = start;
  const mostPairs = Math.min(
    MOST_PAIRS,
    PAIRS_IN_ANY_TIME + Math.floor(seconds * PAIRS_PER_SECOND),
  );
  if (pairs.pairCount > mostPairs) {
    options.onWarning?.(
      `No proof was tried: ${formatCount(pairs.pairCount)} pairs remain after trimming, and the time given allows ${formatCount(mostPairs)}.`,
    );
    return { seating: start, upperBound: limit, cutShort: true };
  }

  // HiGHS's presolve fails on a few models. The search's result must not be lost to that.
  for (const presolve of ["on", "off"] as const) {
    const proof = await runHighs(start, limit, { seconds, presolve }, problem);
    if (proof) return proof;
  }
  options.onWarning?.("HiGHS failed, so the result and its bound are those of the search.");
  return { seating: start, upperBound: limit };
}

async function runHighs(
  start: Seating,
  limit: number,
  { seconds, presolve }: { seconds: number; presolve: "on" | "off" },
  { options, checkpoint }: Problem,
): Promise<Proof | undefined> {
  await checkpoint({ stage: STAGE, done: 0, total: seconds });
  const highs = await loadHighs();
  const { callbackType, modelStatus } = highs.constants;
  const program = buildIntegerProgram(start);
  const model = highs.createModel(program.model);
  try {
    model.options.set({
      output_flag: false,
      presolve,
      time_limit: seconds,
      mip_rel_gap: 0,
      mip_abs_gap: 0.99,
    });
    model.setSolution({ colValue: program.start });
    const began = Date.now();
    let reported = began;
    const { modelStatus: status } = model.run({
      [callbackType.mipInterrupt](event) {
        if (Date.now() - reported >= MILLISECONDS_BETWEEN_REPORTS) {
          reported = Date.now();
          const done = Math.min(seconds, (reported - began) / 1000);
          options.onProgress?.({ stage: STAGE, done, total: seconds });
        }
        if (options.signal?.aborted) event.interrupt();
      },
    });
    options.signal?.throwIfAborted();
    if (status !== modelStatus.optimal && status !== modelStatus.timeLimit) return undefined;

    const hasFoundMore = -model.getObjectiveValue() > start.placed + 0.5;
    const seating = hasFoundMore ? readSeating(start.pairs, model.getSolution().colValue) : start;
    // The bound is infinite when the clock stops HiGHS before it has one.
    const bound = Math.floor(TOLERANCE - Number(model.info.get("mip_dual_bound")));
    const upperBound = bound >= seating.placed ? Math.min(limit, bound) : limit;
    return { seating, upperBound, ...(status === modelStatus.timeLimit && { cutShort: true }) };
  } catch (error) {
    if (isHighsFailure(error)) return undefined;
    throw error;
  } finally {
    model.dispose();
  }
}

function readSeating(pairs: Pairs, values: Float64Array): Seating {
  const seating = new Seating(pairs);
  for (let pair = 0; pair < pairs.pairCount; pair++) {
    if (values[pair] > 0.5) seating.move(pairs.applicant[pair], pair);
  }
  return seating;
}
