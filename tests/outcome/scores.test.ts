import { expect, test } from "vitest";
import { explainPlacement } from "@/lib/outcome/explanations/explain-placement";
import { exportResults } from "@/lib/outcome/reports/export-results";
import { exportRoster } from "@/lib/outcome/reports/export-roster";
import { getBreakdown, getDemand, getLoad } from "@/lib/outcome/reports/get-reports";
import { db } from "@/lib/platform/database";
import { smallMarket } from "../support/cycles";
import { useDatabase } from "../support/database";
import { addFields, makeScoredCycle, ruleOf, sum } from "../support/fields";

useDatabase();

const query = { q: "", page: 1 };
const linesOf = ({ body }) => body.trim().split("\n");

async function reasonsFor(cycle, code: string, openCutoffs: boolean) {
  const { cycleId } = cycle;
  await db.cycle.update({ where: { id: cycleId }, data: { openCutoffs } });
  const { better } = await explainPlacement({ ...(await cycle.applicant(code)), cycleId });
  return better.map(({ why, scores }) => ({ ...why, scores }));
}

test("scores and cut-offs are told only where cut-offs are open", async () => {
  const cycle = await makeScoredCycle();
  await cycle.setRules({ programs: [{ id: "south", minimumScore: "75" }] });
  await cycle.closeRunAndPublish();
  const barred = {
    kind: "not-eligible",
    reasons: ["It requires a score of at least 75, and yours is 70."],
  };
  expect(await reasonsFor(cycle, "ana", false)).toEqual([{ kind: "undisclosed" }, barred]);
  expect(await reasonsFor(cycle, "ana", true)).toMatchObject([
    { kind: "below-cutoff", scores: { own: "70", cutoff: "90", decided: true } },
    barred,
  ]);
});

test("a priority is not blamed on the score, and a hidden mark is not given away", async () => {
  const needy = {
    kind: "priority",
    condition: { field: "need", test: "one-of", values: ["High"] },
  };
  const cycle = await makeScoredCycle({ rule: ruleOf([needy, sum({ exam: "1" })]) });
  await cycle.setRules({ programs: [{ id: "south", rule: ruleOf([sum({ interview: "1" })]) }] });
  await cycle.setValues({ ana: { need: "High" } });
  await cycle.setValues({ ben: { interview: "2" }, cy: { interview: "8" } }, "south");
  await cycle.closeRunAndPublish();
  expect(await reasonsFor(cycle, "ben", true)).toEqual([
    expect.objectContaining({ scores: { own: "90", cutoff: "70", decided: false } }),
    { kind: "undisclosed" },
  ]);
});

test("reports and exports give demand, cut-offs, load and fields", async () => {
  const more = Array.from({ length: 12 }, (_, at) => ({ id: `x${at}`, ranking: [["south"]] }));
  const market = {
    applicants: [...smallMarket.applicants, ...more],
    programs: [
      { id: "north", capacity: 2, ranking: [] },
      { id: "south", capacity: 20, ranking: [] },
    ],
  };
  const cycle = await makeScoredCycle({ market });
  const { asAdmin, cycleId, setValues, setRules } = cycle;
  await addFields(cycleId, [{ key: "wish", label: "Program", type: "text" }]);
  await setValues(Object.fromEntries(more.map(({ id }, at) => [id, { exam: `${at * 5 - 5}` }])));
  await setValues({ ben: { need: "High", flag: "yes", wish: "=1+1" }, x0: { need: "Low" } });
  await setValues({ ben: { interview: "7" } }, "north");
  await setValues({ ben: { interview: "3" }, cy: { interview: "3" } }, "south");
  await setRules({
    programs: [
      {
        id: "south",
        rule: ruleOf([sum({ exam: "1" })], [{ field: "exam", test: "at-most", value: "75" }]),
        minimumScore: "0",
      },
    ],
  });
  await cycle.closeRunAndPublish();

  expect((await getDemand({ ...asAdmin, query })).rows).toMatchObject([
    { code: "south", applications: 15, first: 13, filled: 12, minimumScore: "0", cutoff: null },
    { code: "north", applications: 3, first: 3, filled: 2, cutoff: "80.5" },
  ]);
  expect((await getLoad({ ...asAdmin, query })).rows).toEqual([
    { institution: "south", programs: 1, seats: 20, filled: 12, unfilled: 8, room: 8, limit: null },
    { institution: "north", programs: 1, seats: 2, filled: 2, unfilled: 0, room: 0, limit: null },
  ]);
  const by = async (key) => (await getBreakdown({ ...asAdmin, key })).rows.map(Object.values);
  expect(await by("need")).toEqual([
    ["Low", 1, 0, 0],
    ["High", 1, 1, 1],
    ["No value", 13, 13, 12],
  ]);
  expect((await by("exam")).slice(0, 2)).toEqual([
    ["-10 to under 0", 1, 0, 0],
    ["0 to under 10", 2, 2, 2],
  ]);
  expect(await by("interview")).toEqual([
    ["3", 2, 0, 0],
    ["7", 1, 1, 1],
    ["No value", 15, 13, 12],
  ]);
  expect(await by("wish")).toEqual([
    ["=1+1", 1, 1, 1],
    ["No value", 14, 13, 12],
  ]);

  const csv = async (table) => linesOf(await exportResults({ ...asAdmin, format: "csv", table }));
  const [header, , ben] = await csv("placements");
  expect(header).toMatch(/withdrawn,Exam,Program \(field\),Essay,Need,Flagged,Interview$/);
  expect(ben).toMatch(/,90,'=1\+1,,High,yes,7$/);
  expect((await csv("demand"))[2]).toBe("north,north,north,2,3,3,2,,80.5");
  expect(await csv("fields")).toContain("Need,High,applicants,1,1,1");
  expect(linesOf(await exportRoster({ ...(await cycle.staff("north")), format: "csv" }))).toEqual([
    "applicant,name,email,Exam,Essay,Interview",
    "ben,ben,,90,,7",
    "cy,cy,,80.5,,",
  ]);
});
