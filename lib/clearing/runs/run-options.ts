import type { Cycle } from "@/generated/prisma/client";
import { runSeedOf } from "@/lib/clearing/proofs/lottery-of";
import { cycleRules } from "@/lib/core/cycles/cycle-settings";
import { defaultObjective, mechanisms } from "@/lib/matching/mechanisms";
import type { SolveOptions } from "@/lib/matching/solve";

/** Everything besides the market that fixes a result. */
export type RunOptions = Pick<
  SolveOptions,
  "criterion" | "lotteryPerProgram" | "effort" | "objective"
> &
  Required<Pick<SolveOptions, "mechanism" | "seed">>;

export function runOptionsOf(cycle: Cycle): RunOptions {
  return { ...runRulesOf(cycle), seed: runSeedOf(cycle) };
}

export function runRulesOf(cycle: Cycle): Omit<RunOptions, "seed"> {
  const { mechanism, objective, criterion, lotteryPerProgram, effort } = cycleRules.parse(cycle);
  return {
    mechanism,
    objective: mechanisms[mechanism].optimises ? (objective ?? defaultObjective) : undefined,
    criterion: criterion ?? undefined,
    lotteryPerProgram,
    effort: effort ?? undefined,
  };
}
