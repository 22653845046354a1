import { requireAdministrator } from "@/lib/core/actor";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { mergeTrials, type ComparisonRow } from "@/lib/matching/comparison/merge-trials";
import type { Trial, TrialRules } from "@/lib/matching/comparison/trial";
import type { MechanismName } from "@/lib/matching/mechanisms";
import { db } from "@/lib/platform/database";

export interface ComparisonView {
  startedAt: Date;
  baseline: MechanismName;
  trials: number;
  finished: number;
  failures: string[];
  /** From the trials that have finished so far. */
  rows: ComparisonRow[];
}

export async function getComparison(request: CycleRequest): Promise<ComparisonView | null> {
  requireAdministrator(request.actor);
  const comparison = await db.comparison.findUnique({
    where: { cycleId: request.cycleId },
    select: { createdAt: true, rules: true, trials: true },
  });
  if (!comparison) return null;
  const { createdAt, rules, trials } = comparison;
  return {
    startedAt: createdAt,
    baseline: (rules as unknown as TrialRules).baseline,
    trials: trials.length,
    finished: trials.filter((trial) => trial.finishedAt).length,
    failures: [...new Set(trials.flatMap((trial) => trial.failure ?? []))],
    rows: mergeTrials(trials.flatMap((trial) => (trial.outcome as unknown as Trial | null) ?? [])),
  };
}
