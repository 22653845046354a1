import { expect, test } from "vitest";
import { standingOf, tiersByStanding } from "@/lib/core/fields/apply-rule";
import { choiceRule } from "@/lib/core/fields/choice-rule";
import { describeRule, whyIneligible } from "@/lib/core/fields/describe-rule";
import { parseValue } from "@/lib/core/fields/field-values";

const sum = (weights: Record<string, string>) => ({
  kind: "sum",
  terms: Object.entries(weights).map(([field, weight]) => ({ field, weight })),
});

function order(given: object, people: Record<string, Record<string, string>>, minimum?: string) {
  const rule = choiceRule.parse({ method: "rule", eligibility: [], ...given });
  const candidates = Object.entries(people).map(([id, values]) => ({
    id,
    standing: standingOf(rule, values),
  }));
  return tiersByStanding(candidates, minimum ?? null).map((tier) => tier.map(({ id }) => id));
}

test("equal sums tie, and sums that doubles cannot tell apart do not", () => {
  const people = {
    ana: { a: "0.1", b: "0.2" },
    ben: { a: "0.3", b: "0" },
    cy: { a: "0.3", b: "0.000000000000000000001" },
  };
  expect(order({ criteria: [sum({ a: "1", b: "1" })] }, people)).toEqual([["cy"], ["ana", "ben"]]);
  const opposite = { ana: { a: "0", b: "0" }, ben: { a: "1", b: "1" } };
  expect(order({ criteria: [sum({ a: "-1", b: "1" })] }, opposite)).toEqual([["ana", "ben"]]);
});

test("criteria apply in order, a missing score comes last, and a minimum score is inclusive", () => {
  const local = { field: "local", test: "one-of", values: ["yes"] };
  const criteria = [{ kind: "priority", condition: local }, sum({ exam: "0.5" })];
  const people = {
    ana: { exam: "90" },
    ben: { exam: "60", local: "yes" },
    cy: {},
    dee: { exam: "-1" },
  };
  expect(order({ criteria }, people)).toEqual([["ben"], ["ana"], ["dee"], ["cy"]]);
  expect(order({ criteria }, people, "30")).toEqual([["ben"], ["ana"]]);
  const eligibility = [{ field: "exam", test: "at-least", value: "60.5" }];
  expect(order({ criteria, eligibility }, people)).toEqual([["ana"]]);
});

test("a value has one spelling, and a wrong one is refused", () => {
  const parse = (type, text) => parseValue({ type, options: ["Rural"] }, text);
  expect(["+01.50", "-0", ".5"].map((text) => parse("number", text))).toEqual(
    ["1.5", "0", "0.5"].map((value) => ({ value })),
  );
  expect([parse("yesNo", "TRUE"), parse("choice", "rural")]).toEqual([
    { value: "yes" },
    { value: "Rural" },
  ]);
  for (const [type, text] of [
    ["number", "1,5"],
    ["yesNo", "maybe"],
    ["choice", "urban"],
    ["link", "javascript:alert(1)"],
  ]) {
    expect(parse(type, text)).toHaveProperty("fault");
  }
});

test("where the lowest grade is best, people read grades and not their negatives", () => {
  const rule = choiceRule.parse({
    method: "rule",
    eligibility: [],
    criteria: [sum({ grade: "-1" })],
  });
  const selection = { rule, minimumScore: "-2.5" };
  const fields = [{ key: "grade", label: "Grade", subject: "applicant" }];
  expect(describeRule(selection, fields)).toMatchObject({
    eligibility: ["Grade is at most 2.5"],
    order: ["Grade, lowest first", "The lottery"],
  });
  expect(whyIneligible(selection, fields, { grade: "2.5" })).toEqual([]);
  expect(whyIneligible(selection, fields, { grade: "2.7" })).toEqual([
    "It requires a score of at most 2.5, and yours is 2.7.",
  ]);
});
