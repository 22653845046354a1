import { compareStandings, meets, standingOf } from "@/lib/core/fields/apply-rule";
import type { ChoiceRule } from "@/lib/core/fields/choice-rule";
import type { ShownField } from "@/lib/core/fields/field-access";
import { parseDecimal, valueOf, type FieldValues } from "@/lib/core/fields/field-values";
import { fold } from "@/components/tier-editor/rows";

/* How staff look at their applicants. It changes nothing in the list. */

export const TESTS = {
  "at-least": "is at least",
  "at-most": "is at most",
  is: "is",
  contains: "contains",
  given: "is given",
  missing: "is not given",
};

export interface Filter {
  field: string;
  test: keyof typeof TESTS;
  value: string;
}

export interface View {
  /** Without one, by name. */
  sort: { field: string; descending: boolean } | null;
  filters: Filter[];
}

export const PLAIN_VIEW: View = { sort: null, filters: [] };

/** A shortened text cannot be searched: a word near its end would be missed. */
export function testsFor({ type }: ShownField, isShortened: boolean): Filter["test"][] {
  if (type === "number") return ["at-least", "at-most", "given", "missing"];
  if (type === "yesNo" || type === "choice") return ["is", "given", "missing"];
  return isShortened ? ["given", "missing"] : ["contains", "given", "missing"];
}

function testOf({ field, test, value }: Filter): (values: FieldValues) => boolean {
  switch (test) {
    case "at-least":
    case "at-most": {
      const bound = parseDecimal(value.trim());
      return (values) => bound !== undefined && meets({ field, test, value: bound }, values);
    }
    case "is":
      return (values) => valueOf(values, field) === value;
    case "contains": {
      const part = fold(value.trim());
      return (values) => fold(valueOf(values, field) ?? "").includes(part);
    }
    default:
      return (values) => meets({ field, test: "given" }, values) === (test === "given");
  }
}

export function passesAll(filters: readonly Filter[]): (values: FieldValues) => boolean {
  const tests = filters.map(testOf);
  return (values) => tests.every((passes) => passes(values));
}

/** Lowest first. Each value is read once, and not at every comparison. */
function ascending(field: ShownField, values: string[]): (first: number, second: number) => number {
  const { key, type } = field;
  if (type === "number") {
    const terms = [{ field: key, weight: "1" }];
    const rule: ChoiceRule = {
      method: "rule",
      eligibility: [],
      criteria: [{ kind: "sum", terms }],
    };
    const standings = values.map((value) => standingOf(rule, { [key]: value }));
    return (first, second) => compareStandings(standings[second], standings[first]);
  }
  if (type === "choice") {
    const places = values.map((value) => field.options.indexOf(value));
    return (first, second) => places[first] - places[second];
  }
  const { compare } = new Intl.Collator("en", { numeric: true });
  return (first, second) => compare(values[first], values[second]);
}

/** Equals keep their order, and whoever has no value comes last in either direction. */
export function sortByField<Item>(
  items: readonly Item[],
  valuesFor: (item: Item) => FieldValues,
  field: ShownField,
  descending: boolean,
): Item[] {
  const read = (item: Item): string | undefined => valueOf(valuesFor(item), field.key);
  const given = items.filter((item) => read(item) !== undefined);
  const compare = ascending(
    field,
    given.map((item) => read(item)!),
  );
  const order = [...given.keys()].sort(
    (first, second) => compare(first, second) * (descending ? -1 : 1),
  );
  return [...order.map((at) => given[at]), ...items.filter((item) => read(item) === undefined)];
}
