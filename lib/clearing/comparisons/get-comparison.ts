import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { mergeTrials, type ComparisonRow } from "@/lib/matching/comparison/merge-trials";
import {
  mergeRuleTrials,
  type RuleRow,
  type RuleTrial,
} from "@/lib/matching/comparison/rule-variants";
import type { Trial } from "@/lib/matching/comparison/trial";
import { db } from "@/lib/platform/database";
import type { ComparisonRules } from "./comparison-rules";

export interface ComparisonView extends Pick<
  ComparisonRules,
  "baseline" | "question" | "proposal"
> {
  id: string;
  startedAt: Date;
  trials: number;
  finished: number;
  failures: string[];
  /** From the trials that have finished so far: of methods, or with a question of its rule. */
  rows: ComparisonRow[];
  ruleRows: RuleRow[];
}

export async function getComparison(request: CycleRequest): Promise<ComparisonView | null> {
  authorise(request.actor, "read", request.cycleId);
  const comparison = await db.comparison.findUnique({
    where: { cycleId: request.cycleId },
    select: { id: true, createdAt: true, rules: true, trials: true },
  });
  if (!comparison) return null;
  const { id, createdAt, rules, trials } = comparison;
  const { baseline, question, proposal } = rules as unknown as ComparisonRules;
  const outcomes = trials.flatMap((trial): unknown => trial.outcome ?? []);
  return {
    id,
    startedAt: createdAt,
    baseline,
    question,
    proposal,
    trials: trials.length,
    finished: trials.filter((trial) => trial.finishedAt).length,
    failures: [...new Set(trials.flatMap((trial) => trial.failure ?? []))],
    rows: question ? [] : mergeTrials(outcomes as Trial[]),
    ruleRows: question ? mergeRuleTrials(outcomes as RuleTrial[]) : [],
  };
}
