import { expect, test } from "vitest";
import { fitResult } from "@/lib/formats/fit-result";
import { readResult } from "@/lib/formats/read-result";
import { indexMarket } from "@/lib/matching/index-market";

const market = indexMarket({
  applicants: ["1", "2"].map((id) => ({ id, ranking: [] })),
  programs: ["5", "None", "é"].map((id) => ({ id, capacity: 1, ranking: [] })),
});
const fit = (text: string) =>
  fitResult(readResult({ name: "r", bytes: Buffer.from(text) }), market, () => {}).map(
    ({ applicant, program }) => `${applicant} ${program}`,
  );

test.each([
  "applicant,program\n1,5\n",
  ",applicant,program\n0,1.0,5.0\n1,2.0,NaN\n",
  "Student ID;Assigned project\n1;5\n2;unmatched\n",
  '{"assignments":[{"applicant":1,"program":5},{"applicant":2,"program":null}]}',
])("another solver's %j", (text) => {
  expect(fit(text)).toEqual(["1 5", "2 null"]);
});

test("a real id is never unplaced, and a result that should be complete is not completed", () => {
  expect(fit("applicant,program\n1,None\n2,5\n")).toEqual(["1 None", "2 5"]);
  expect(fit("applicant,program\n1,e\u0301\n")[0]).toBe("1 é");
  expect(fit("applicant,program\n1,\n")).toEqual(["1 null"]);
  expect(fit('{"assignments":[{"applicant":"1","program":"5"}]}')).toEqual(["1 5"]);
});
