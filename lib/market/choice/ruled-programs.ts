// A thread imports this file, so it must not reach the database.

import { standingOf, tiersByStanding, type Standing } from "@/lib/core/fields/apply-rule";
import { choiceRule, type Selection } from "@/lib/core/fields/choice-rule";
import type { FieldValues } from "@/lib/core/fields/field-values";

export interface RuledProgram extends Selection {
  code: string;
  /** Each applicant's code, and the application's own values if it has any. */
  applications: [string, FieldValues | null][];
}

export interface RuleData {
  programs: RuledProgram[];
  /** By applicant's code. */
  values: Map<string, FieldValues>;
}

export type RuleJson = Record<keyof RuleData, string>;

export function parseRuleData(json: RuleJson): RuleData {
  const programs: RuledProgram[] = JSON.parse(json.programs);
  return {
    programs: programs.map((program) => ({ ...program, rule: choiceRule.parse(program.rule) })),
    values: new Map(JSON.parse(json.values)),
  };
}

export function listsFrom({ programs, values }: RuleData): Map<string, string[][]> {
  // Most programs share a rule, under which an applicant stands the same at each.
  const standingsByRule = new Map<string, Map<string, Standing>>();
  return new Map(
    programs.map(({ code, rule, minimumScore, applications }) => {
      const known = standingsByRule.get(JSON.stringify(rule)) ?? new Map<string, Standing>();
      standingsByRule.set(JSON.stringify(rule), known);
      const candidates = applications.map(([id, own]) => {
        if (own) return { id, standing: standingOf(rule, { ...values.get(id), ...own }) };
        const standing = known.get(id) ?? standingOf(rule, values.get(id) ?? {});
        known.set(id, standing);
        return { id, standing };
      });
      const tiers = tiersByStanding(candidates, minimumScore);
      return [code, tiers.map((tier) => tier.map(({ id }) => id))];
    }),
  );
}
