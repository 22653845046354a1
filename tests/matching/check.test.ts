import { expect, test } from "vitest";
import { check } from "@/lib/matching/checker/check";

const market = {
  applicants: [
    { id: "a", ranking: [["p"], ["q"]] },
    { id: "b", ranking: [["p", "q"]] },
    { id: "c", ranking: [["q"]] },
  ],
  programs: [
    { id: "p", capacity: 1, ranking: [["a", "b"], ["c"]] },
    { id: "q", capacity: 1, ranking: [["a"], ["b"]] },
  ],
};
const assign = (text: string) =>
  text.split(" ").map(([applicant, program]) => ({ applicant, program: program ?? null }));

test.each([
  ["ap bp c", "over-capacity"],
  ["aq b cp", "unacceptable"],
  ["ap b cq", "unacceptable"],
  ["ap bq c c", "duplicate"],
  ["ap bq", "missing"],
  ["ap bq c z", "unknown-applicant"],
  ["ap bq cz", "unknown-program"],
])("catches %s as %s", (text, kind) => {
  expect(check(market, assign(text))).toMatchObject({ stable: false, faults: [{ kind }] });
});

test.each([
  ["ap b c", "weak", "bq"],
  ["a bq c", "weak", "ap aq"],
  ["aq bp c", "weak", ""],
  ["aq bp c", "strong", "ap"],
  ["ap bq c", "strong", ""],
  ["ap bq c", "super", "bp"],
] as const)("%s under %s stability is blocked by '%s'", (text, stability, pairs) => {
  const { stable, blockingPairs } = check(market, assign(text), { stability });
  expect(blockingPairs.map((pair) => pair.applicant + pair.program).join(" ")).toBe(pairs);
  expect(stable).toBe(pairs === "");
});
