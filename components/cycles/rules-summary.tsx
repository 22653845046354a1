import type { ReactNode } from "react";
import { DescriptionList } from "@/components/ui/description-list";
import type { CycleRules } from "@/lib/cycles/cycle-settings";
import { criteria, mechanisms } from "@/lib/matching/mechanisms";

export function RulesSummary({ rules }: { rules: CycleRules }): ReactNode {
  const { label, explanation, tradeOff } = mechanisms[rules.mechanism];
  return (
    <DescriptionList
      items={[
        { label: "Method", value: `${label}. ${explanation} ${tradeOff}` },
        {
          label: "Tied offers",
          value: rules.criterion ? criteria[rules.criterion].explanation : "Settled by lottery.",
        },
        {
          label: "Lottery",
          value: rules.lotteryPerProgram ? "One draw per program." : "One draw for all programs.",
        },
      ]}
    />
  );
}
