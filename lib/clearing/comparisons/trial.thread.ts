import { runRuleTrial } from "@/lib/matching/comparison/rule-trial";
import type { RuleTrial, RuleVariant } from "@/lib/matching/comparison/rule-variants";
import { runTrial, type Trial } from "@/lib/matching/comparison/trial";
import { indexMarket } from "@/lib/matching/index-market";
import type { MechanismName } from "@/lib/matching/mechanisms";
import { serveThread } from "@/lib/platform/thread";
import type { ComparisonRules } from "./comparison-rules";

export interface TrialTask {
  market: string;
  rules: ComparisonRules;
  /** A mechanism, or with a question a variant of its rule. */
  tried: string;
  draw: number;
}

serveThread(({ market, rules, tried, draw }: TrialTask): Promise<Trial | RuleTrial> => {
  const indexed = indexMarket(JSON.parse(market));
  return rules.question
    ? runRuleTrial(indexed, rules, { variant: tried as RuleVariant, draw })
    : runTrial(indexed, rules, { mechanism: tried as MechanismName, draw });
});
