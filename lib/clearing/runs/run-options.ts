import type { Cycle } from "@/generated/prisma/client";
import { runSeedOf } from "@/lib/clearing/proofs/lottery-of";
import { cycleRules } from "@/lib/core/cycles/cycle-settings";
import type { SolveOptions } from "@/lib/matching/solve";

/** Everything besides the market that fixes a result. */
export type RunOptions = Pick<SolveOptions, "criterion" | "lotteryPerProgram" | "effort"> &
  Required<Pick<SolveOptions, "mechanism" | "seed">>;

export function runOptionsOf(cycle: Cycle): RunOptions {
  return { ...runRulesOf(cycle), seed: runSeedOf(cycle) };
}

export function runRulesOf(cycle: Cycle): Omit<RunOptions, "seed"> {
  const { mechanism, criterion, lotteryPerProgram, effort } = cycleRules.parse(cycle);
  return {
    mechanism,
    criterion: criterion ?? undefined,
    lotteryPerProgram,
    effort: effort ?? undefined,
  };
}
