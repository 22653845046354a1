import type { ReactNode } from "react";
import { DescriptionList } from "@/components/ui/description-list";
import { countOf } from "@/components/ui/format";
import type { CycleRules } from "@/lib/core/cycles/cycle-settings";
import type { Say } from "@/lib/core/cycles/say";
import { listRulesOf, type ListRules } from "@/lib/market/rankings/list-rules";
import {
  criteria,
  defaultMechanism,
  defaultObjective,
  mechanisms,
  type ObjectiveName,
} from "@/lib/matching/mechanisms";

function describe({ allowTies, maxRanked }: ListRules, noun: string): string {
  const length = maxRanked ? `At most ${countOf(maxRanked, noun)}` : `Any number of ${noun}s`;
  return `${length}, ${allowTies ? "with ties allowed" : "in strict order"}.`;
}

const OBJECTIVES: Record<ObjectiveName, string> = {
  total: "the best tiers on average",
  greedy: "as many as possible in their top tier, then in the next, and so on",
  generous: "as few as possible in the last tier, then in the one before, and so on",
};

export function objectiveInWords(objective: ObjectiveName, say: Say): string {
  return say(OBJECTIVES[objective]);
}

export function RulesSummary({ rules, say }: { rules: CycleRules; say: Say }): ReactNode {
  const { label, explanation, tradeOff, stability, optimises } = mechanisms[rules.mechanism];
  const fallback =
    stability === "weak"
      ? ""
      : ` The office may then use “${mechanisms[defaultMechanism].label}” instead, and the Verify page says so.`;
  const items = [
    { label: "Method", value: `${label}. ${explanation} ${tradeOff}${fallback}` },
    ...(optimises
      ? [
          {
            label: "Aim",
            value: `Once as many as possible are placed: ${OBJECTIVES[rules.objective ?? defaultObjective]}.`,
          },
        ]
      : []),
    {
      label: "Tied offers",
      value: rules.criterion ? criteria[rules.criterion].explanation : "Settled by lottery.",
    },
    {
      label: "Lottery",
      value: rules.lotteryPerProgram ? "One draw per program." : "One draw for all programs.",
    },
    { label: "Applicants’ lists", value: describe(listRulesOf(rules, "applicant"), "program") },
    { label: "Programs’ lists", value: describe(listRulesOf(rules, "program"), "applicant") },
    {
      label: "Couples",
      value: rules.allowCouples
        ? "Two applicants may link and rank pairs of programs."
        : "Everyone is matched alone.",
    },
    {
      label: "Results",
      value: rules.twoStageRelease ? "In two stages: first whether, later where." : "All at once.",
    },
  ];
  return (
    <DescriptionList
      items={items.map(({ label, value }) => ({ label: say(label), value: say(value) }))}
    />
  );
}
