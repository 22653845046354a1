// Forms and the editor import this file, so it must not reach the database.

import { z } from "zod";
import { parseDecimal } from "./field-values";

const field = z.string().min(1, "Choose a field.");

/** Text, since a JSON number may already have been rounded. */
export const decimal = z
  .string()
  .trim()
  .refine((text) => parseDecimal(text) !== undefined, "Enter a number, such as 87.5.")
  .overwrite((text) => parseDecimal(text) ?? text);

/** Someone without a value meets none of these. */
const condition = z.discriminatedUnion("test", [
  z.strictObject({ field, test: z.literal("given") }),
  z.strictObject({ field, test: z.enum(["at-least", "at-most"]), value: decimal }),
  z.strictObject({
    field,
    test: z.literal("one-of"),
    values: z.array(z.string()).min(1, "Tick at least one option.").max(100),
  }),
]);
export type Condition = z.infer<typeof condition>;

const criterion = z.discriminatedUnion("kind", [
  /** Those who meet it come first. */
  z.strictObject({ kind: z.literal("priority"), condition }),
  /** Highest first. Whoever lacks one of the scores comes after all who have them. */
  z.strictObject({
    kind: z.literal("sum"),
    terms: z
      .array(z.strictObject({ field, weight: decimal }))
      .min(1)
      .max(20),
  }),
]);
export type Criterion = z.infer<typeof criterion>;

/** How a program chooses. What the criteria leave tied goes to the lottery. */
export const choiceRule = z.discriminatedUnion("method", [
  z.strictObject({ method: z.literal("hand") }),
  z.strictObject({ method: z.literal("everyone") }),
  z.strictObject({
    method: z.literal("rule"),
    eligibility: z.array(condition).max(20),
    criteria: z.array(criterion).max(20),
  }),
]);
export type ChoiceRule = z.infer<typeof choiceRule>;

/** A program's own rule, or else its cycle's. */
export function choiceRuleOf(
  program: { choiceRule: unknown },
  cycle: { choiceRule: unknown },
): ChoiceRule {
  return choiceRule.parse(program.choiceRule ?? cycle.choiceRule);
}

/** The keys of the fields that a rule reads. */
export function fieldsOf(rule: ChoiceRule): string[] {
  if (rule.method !== "rule") return [];
  const parts = rule.criteria.flatMap((each): { field: string }[] =>
    each.kind === "sum" ? each.terms : [each.condition],
  );
  return [...new Set([...rule.eligibility, ...parts].map((part) => part.field))];
}

/** Without one of these, someone comes last or is not eligible. A priority may well be blank. */
export function neededKeysOf(rule: ChoiceRule): string[] {
  if (rule.method !== "rule") return [];
  const terms = rule.criteria.flatMap((each) => (each.kind === "sum" ? each.terms : []));
  return [...new Set([...rule.eligibility, ...terms].map((part) => part.field))];
}

export type Term = Extract<Criterion, { kind: "sum" }>["terms"][number];

/** All that decides a program's list. */
export interface Selection {
  rule: ChoiceRule;
  minimumScore: string | null;
}

export function selectionOf(
  program: { choiceRule: unknown; minimumScore: string | null },
  cycle: { choiceRule: unknown },
): Selection {
  return { rule: choiceRuleOf(program, cycle), minimumScore: program.minimumScore };
}

/** Those of the first weighted sum, which is "the score". None when the rule has no score. */
export function scoreTermsOf(rule: ChoiceRule): Term[] {
  const criteria = rule.method === "rule" ? rule.criteria : [];
  return criteria.find((criterion) => criterion.kind === "sum")?.terms ?? [];
}

/** Whether these fields are all that a rule reads. If not, its order gives hidden values away. */
export function readsOnly(rule: ChoiceRule, fields: readonly { key: string }[]): boolean {
  return fieldsOf(rule).every((used) => fields.some(({ key }) => key === used));
}
