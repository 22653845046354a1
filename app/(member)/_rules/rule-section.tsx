import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { Say } from "@/components/cycles/words";
import { Notice } from "@/components/ui/notice";
import { getRule } from "@/lib/market/choice/get-rules";
import { RuleBuilder } from "./rule-builder";
import { RuleCard } from "./rule-card";

/** The builder for whoever may change the rule, and the rule as it stands for the others. */
export async function RuleSection(owner: {
  cycleId: string;
  programId?: string;
}): Promise<ReactNode> {
  const view = await load(getRule, owner);
  if (!view.editable) return <RuleCard {...owner} view={view} />;
  return (
    <>
      {view.editable.isShared && (
        <Notice>
          <Say>
            This institution has one list, so a change to the rule is for all its programs. Each
            keeps its own minimum score.
          </Say>
        </Notice>
      )}
      <RuleBuilder {...view.editable} byDefault={view.defaultInWords} />
    </>
  );
}
