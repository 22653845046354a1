import { fieldsOf, type ChoiceRule } from "@/lib/core/fields/choice-rule";
import type { ProgramRule } from "@/lib/market/choice/get-rules";
import type { StoredSeatRules } from "@/lib/market/seats/get-seat-rules";

/** By key, why a field can be neither removed nor given another type. */
export function fieldUses(
  rules: { default: ChoiceRule; programs: ProgramRule[] },
  seats: StoredSeatRules,
): Map<string, string> {
  const uses = new Map<string, string>();
  for (const { reserves } of [seats.default, ...seats.programs]) {
    for (const { field } of reserves?.quotas ?? []) uses.set(field, "Seats are reserved by it.");
  }
  for (const { name, rule } of rules.programs) {
    for (const key of rule ? fieldsOf(rule) : []) uses.set(key, `The rule of “${name}” uses it.`);
  }
  for (const key of fieldsOf(rules.default)) uses.set(key, "The default rule uses it.");
  return uses;
}
