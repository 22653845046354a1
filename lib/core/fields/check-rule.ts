import type { ShownField } from "./field-access";
import { fieldsOf, type ChoiceRule, type Condition, type Term } from "./choice-rule";
import { optionsOf } from "./field-definition";

type Fields = readonly Pick<ShownField, "key" | "label" | "type" | "options">[];

function conditionFault(condition: Condition, fields: Fields): string | undefined {
  const field = fields.find(({ key }) => key === condition.field);
  if (!field || condition.test === "given") return undefined;
  if (condition.test !== "one-of") {
    return field.type === "number" ? undefined : `“${field.label}” is not a number.`;
  }
  const stray = condition.values.find((value) => !optionsOf(field).includes(value));
  return stray === undefined
    ? undefined
    : `“${stray.slice(0, 120)}” is not an option of “${field.label}”.`;
}

function termFault(term: Term, fields: Fields): string | undefined {
  const field = fields.find(({ key }) => key === term.field);
  if (field?.type !== "number") return `“${field?.label}” is not a number.`;
  return term.weight === "0" ? `Give “${field.label}” a weight, or take it out.` : undefined;
}

/** Why a rule cannot be applied to these fields, if it cannot. */
export function ruleFault(rule: ChoiceRule, fields: Fields): string | undefined {
  if (rule.method !== "rule") return undefined;
  const unknown = fieldsOf(rule).find((used) => !fields.some(({ key }) => key === used));
  if (unknown !== undefined) return `There is no field “${unknown.slice(0, 80)}”.`;
  return [
    ...rule.eligibility.map((condition) => conditionFault(condition, fields)),
    ...rule.criteria.flatMap((criterion) =>
      criterion.kind === "sum"
        ? criterion.terms.map((term) => termFault(term, fields))
        : conditionFault(criterion.condition, fields),
    ),
  ].find(Boolean);
}
