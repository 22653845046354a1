import { expect, test } from "vitest";
import { draftTiers } from "@/components/assessments/draft-tiers";
import { passesAll, sortByField } from "@/components/assessments/view";
import { rankedRows, unrankedRows } from "@/components/tier-editor/rows";

const VALUES = {
  ana: { exam: "9", need: "High", school: "École 10" },
  ben: { exam: "10", need: "Low", school: "ecole 9" },
  cy: {},
  dee: { exam: "10.00000000000000000001", need: "Low" },
  eve: { exam: "-1" },
};
const ids = Object.keys(VALUES);
const valuesFor = (id: string) => VALUES[id];

test("sorting is by exact number, by the order of options, or by text, and the empty come last", () => {
  const sorted = (field, descending) => sortByField(ids, valuesFor, field, descending).join(" ");
  expect(sorted({ key: "exam", type: "number" }, true)).toBe("dee ben ana eve cy");
  expect(sorted({ key: "exam", type: "number" }, false)).toBe("eve ana ben dee cy");
  expect(sorted({ key: "need", type: "choice", options: ["Low", "High"] }, false)).toBe(
    "ben dee ana cy eve",
  );
  expect(sorted({ key: "school", type: "text" }, false)).toBe("ben ana cy dee eve");
  expect(sorted({ key: "constructor", type: "text" }, true)).toBe(ids.join(" "));
});

test.each([
  ["ben dee", ["exam", "at-least", " 10.0"]],
  ["ana ben eve", ["exam", "at-most", "10"]],
  ["ben", ["exam", "at-most", "10"], ["need", "is", "Low"]],
  ["ana ben", ["school", "contains", "ECOLE"]],
  ["cy eve", ["need", "missing", ""]],
  ["ana ben dee", ["need", "given", ""]],
])("filters leave %s", (expected, ...filters) => {
  const passes = passesAll(filters.map(([field, test, value]) => ({ field, test, value })));
  expect(ids.filter((id) => passes(valuesFor(id))).join(" ")).toBe(expected);
});

test("a sort holds within tiers only, and those not yet seen stand apart from those passed over", () => {
  const people = ids.map((id) => ({ id, name: id }));
  const showing = {
    found: null,
    order: new Map(ids.toReversed().map((id, at) => [id, at])),
    isTall: false,
  };
  const tiers = [["ana", "ben"], ["eve"]].map((members) => ({ name: "", members }));
  const lines = (rows) => rows.flatMap((row) => row.title ?? row.candidate?.id ?? []);
  expect(lines(rankedRows(tiers, (id) => ({ id, name: id }), showing))).toEqual([
    "ben",
    "ana",
    "eve",
  ]);
  expect(lines(unrankedRows(tiers, people, showing, new Set(["dee", "eve"])))).toEqual([
    "Not yet seen",
    "dee",
    "Considered and not ranked",
    "cy",
  ]);
  expect(lines(unrankedRows(tiers, people, showing, null))).toEqual(["cy", "dee"]);
});

test("a rule drafts whole ties, and accounts for everyone whom it leaves out", () => {
  const values = {
    a: { x: "0.1", "@rating": "0.2" },
    b: { x: "0.3", "@rating": "0" },
    c: { x: "1", "@rating": "4" },
    d: { x: "9" },
    e: {},
  };
  const terms = ["x", "@rating"].map((field) => ({ field, weight: "1" }));
  const rule = {
    method: "rule",
    eligibility: [{ field: "x", test: "given" }],
    criteria: [{ kind: "sum", terms }],
  };
  const draft = (room) => draftTiers(rule, Object.keys(values), (id) => values[id], room);
  expect(draft()).toEqual({
    ranking: [["c"], ["a", "b"], ["d"]],
    ineligible: 1,
    overflow: 0,
    unscored: 1,
  });
  expect(draft(2)).toEqual({
    ranking: [["c"], ["a", "b"]],
    ineligible: 1,
    overflow: 1,
    unscored: 0,
  });
  expect(draft(1).ranking).toEqual([["c"]]);
});
