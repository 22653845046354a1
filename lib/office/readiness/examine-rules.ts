import { ruleFault } from "@/lib/core/fields/check-rule";
import { neededKeysOf, scoreTermsOf, type ChoiceRule } from "@/lib/core/fields/choice-rule";
import type { ShownField } from "@/lib/core/fields/field-access";
import { valueOf } from "@/lib/core/fields/field-values";
import { listsFrom, type RuleData, type RuledProgram } from "@/lib/market/choice/ruled-programs";
import { countOf } from "@/lib/matching/counts";
import type { ExaminedMember, Members } from "./examine-lists";

function neededBy(rule: ChoiceRule, fields: readonly ShownField[]): ShownField[] {
  const keys = neededKeysOf(rule);
  return fields.filter(({ key }) => keys.includes(key));
}

function faultsOf(
  member: ExaminedMember,
  ruled: RuledProgram | undefined,
  fields: readonly ShownField[],
): string {
  const rule = ruled?.rule ?? { method: "hand" };
  return [
    ruleFault(rule, fields),
    member.minimumScore &&
      scoreTermsOf(rule).length === 0 &&
      `Has a minimum score of ${member.minimumScore}, but no score to apply it to.`,
    rule.method === "rule" &&
      rule.criteria.length + rule.eligibility.length === 0 &&
      "Its rule is empty, so the lottery alone decides.",
    ruled && member.submitted && "Has a submitted list, which its rule takes the place of.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** Gives ruled programs the lists that they would have now, and notes what their rules lack. */
export function withRules(members: Members, data: RuleData, fields: ShownField[]): Members {
  const lists = listsFrom(data);
  const ruledPrograms = new Map(data.programs.map((program) => [program.code, program]));
  const lacking = new Map<string, Set<string>>();

  const program = members.program.map((member): ExaminedMember => {
    const ruled = ruledPrograms.get(member.code);
    const ruleFaults = faultsOf(member, ruled, fields);
    if (!ruled) return { ...member, ruleFaults };
    const missing = neededBy(ruled.rule, fields).flatMap(({ key, label, subject }) => {
      const without = ruled.applicants.filter((at) => {
        const values = subject === "application" ? ruled.ownValues[at] : data.people[at].values;
        return valueOf(values ?? {}, key) === undefined;
      });
      if (subject === "application" && without.length > 0) {
        return `${countOf(without.length, "application has", "applications have")} no “${label}”.`;
      }
      for (const { code } of without.map((at) => data.people[at]))
        lacking.set(code, (lacking.get(code) ?? new Set()).add(label));
      return [];
    });
    const submitted = lists.get(member.code) ?? [];
    const missingValues = missing.join(" ");
    return { ...member, byRule: true, submitted, edited: false, ruleFaults, missingValues };
  });

  const applicant = members.applicant.map((member) => {
    const labels = [...(lacking.get(member.code) ?? [])].map((label) => `“${label}”`);
    if (labels.length === 0) return member;
    return { ...member, missingValues: `Has no ${labels.join(" or ")}, which a rule needs.` };
  });
  return { applicant, program };
}
