import type { ReserveRule } from "@/lib/core/seats/reserves";
import type { RuleQuestion } from "@/lib/matching/comparison/rule-variants";
import type { TrialRules } from "@/lib/matching/comparison/trial";

/** What a `Comparison` stores besides its market. */
export interface ComparisonRules extends TrialRules {
  /** Absent when methods are compared. */
  question?: RuleQuestion;
  /** A quota that was tried in place of the cycle's own. */
  proposal?: ReserveRule;
}
