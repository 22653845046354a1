import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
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
  return <RuleBuilder {...view.editable} byDefault={view.defaultInWords} />;
}
