import type { ShownField } from "@/lib/core/fields/field-access";
import { parseRuleData, type RuleJson } from "@/lib/market/choice/ruled-programs";
import type { ListRules, ListSide } from "@/lib/market/rankings/list-rules";
import { serveThread } from "@/lib/platform/thread";
import { examineLists, type ExaminedMember } from "./examine-lists";
import { withRules } from "./examine-rules";

export interface ExamineTask {
  /** Each side's members as JSON, so that the web process does not even parse them. */
  members: Record<ListSide, string>;
  rules: Record<ListSide, ListRules>;
  ruleJson: RuleJson;
  fields: ShownField[];
}

serveThread(({ members, rules, ruleJson, fields }: ExamineTask) => {
  const parse = (side: ListSide): ExaminedMember[] => JSON.parse(members[side]) as ExaminedMember[];
  const parsed = { applicant: parse("applicant"), program: parse("program") };
  return examineLists(withRules(parsed, parseRuleData(ruleJson), fields), rules);
});
