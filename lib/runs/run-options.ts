import type { Cycle } from "@/generated/prisma/client";
import { cycleRules } from "@/lib/cycles/cycle-settings";
import type { SolveOptions } from "@/lib/matching/solve";
import { runSeedOf } from "@/lib/proofs/lottery-of";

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
