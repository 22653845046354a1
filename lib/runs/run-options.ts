import type { Cycle } from "@/generated/prisma/client";
import { cycleRules } from "@/lib/cycles/cycle-settings";
import type { SolveOptions } from "@/lib/matching/solve";

/** Everything besides the market that fixes a result. */
export type RunOptions = Pick<SolveOptions, "criterion" | "lotteryPerProgram" | "effort"> &
  Required<Pick<SolveOptions, "mechanism" | "seed">>;

export function runOptionsOf(cycle: Cycle): RunOptions {
  if (cycle.seed === null) throw new Error("A cycle has no seed before it opens.");
  const { mechanism, criterion, lotteryPerProgram, effort } = cycleRules.parse(cycle);
  return {
    mechanism,
    seed: cycle.seed,
    criterion: criterion ?? undefined,
    lotteryPerProgram,
    effort: effort ?? undefined,
  };
}
