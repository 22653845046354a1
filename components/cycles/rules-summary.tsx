import type { ReactNode } from "react";
import { DescriptionList } from "@/components/ui/description-list";
import { countOf } from "@/components/ui/format";
import type { CycleRules } from "@/lib/core/cycles/cycle-settings";
import type { Say } from "@/lib/core/cycles/say";
import { listRulesOf, type ListRules } from "@/lib/market/rankings/list-rules";
import type { RulesInUse } from "@/lib/market/seats/get-seat-rules";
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

function describeSeatRules(used: RulesInUse): { label: string; value: string }[] {
  const seats = [
    used.reserves && "Some seats are reserved.",
    used.limits &&
      "Some programs share a limit, so one with a free seat may still be unable to take you.",
    used.admit && "At some programs, all who tie at the last seat get in.",
    used.reject && "At some programs, those who tie at the last seat get in only if they all fit.",
    used.minimum && "Some programs close if too few would join.",
  ].filter(Boolean);
  const causes = [
    (used.admit || used.reject) && "how a tie at a last seat falls",
    used.minimum && "which programs close",
  ].filter(Boolean);
  const tactics = `Your list can affect ${causes.join(" and ")}, so ranking tactically can pay. It can also cost you a place that you wanted.`;
  return [
    ...(seats.length > 0
      ? [{ label: "Seats", value: `${seats.join(" ")} Each program says which rules it has.` }]
      : []),
    ...(causes.length > 0 ? [{ label: "Tactics", value: tactics }] : []),
  ];
}

/** It leaves out the rules that can have no effect in this cycle. */
export function RulesSummary(props: {
  rules: CycleRules;
  used: RulesInUse;
  say: Say;
  isAnyByHand?: boolean;
}): ReactNode {
  const { rules, used, say, isAnyByHand = true } = props;
  const { label, explanation, tradeOff, stability, optimises } = mechanisms[rules.mechanism];
  const fallback =
    stability === "weak"
      ? ""
      : ` The office may then use “${mechanisms[defaultMechanism].label}” instead, and the Verify page says so.`;
  const items = [
    { label: "Method", value: `${label}. ${explanation} ${tradeOff}${fallback}` },
    optimises && {
      label: "Aim",
      value: `Once as many as possible are placed: ${OBJECTIVES[rules.objective ?? defaultObjective]}.`,
    },
    ...describeSeatRules(used),
    rules.applicantTies &&
      !optimises && {
        label: "Tied offers",
        value: rules.criterion ? criteria[rules.criterion].explanation : "Settled by lottery.",
      },
    {
      label: "Lottery",
      value: rules.lotteryPerProgram ? "One draw per program." : "One draw for all programs.",
    },
    { label: "Applicants’ lists", value: describe(listRulesOf(rules, "applicant"), "program") },
    isAnyByHand && {
      label: "Programs’ lists",
      value: describe(listRulesOf(rules, "program"), "applicant"),
    },
    rules.allowCouples && {
      label: "Couples",
      value:
        "Two applicants may link and rank pairs of programs. With couples there may be no stable result. If none is found, the office may match a couple separately, on their own lists.",
    },
    {
      label: "Results",
      value: rules.twoStageRelease ? "In two stages: first whether, later where." : "All at once.",
    },
  ].filter((item) => item !== false);
  return (
    <DescriptionList
      items={items.map(({ label, value }) => ({ label: say(label), value: say(value) }))}
    />
  );
}
