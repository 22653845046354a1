import readWorkbook from "read-excel-file/node";
import { expect, test } from "vitest";
import { exportResults } from "@/lib/outcome/reports/export-results";
import { exportRoster } from "@/lib/outcome/reports/export-roster";
import { getDashboard } from "@/lib/outcome/reports/get-dashboard";
import { groupTiers } from "@/lib/outcome/reports/group-tiers";
import { listFill, listPlacements } from "@/lib/outcome/reports/list-report";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { makeCycle, smallMarket } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

const FORMULA = '=HYPERLINK("x")';
const market = {
  applicants: smallMarket.applicants.map((one) =>
    one.id === "ben" ? { ...one, name: FORMULA } : one,
  ),
  programs: [...smallMarket.programs, { id: "east", capacity: 3, ranking: [] }],
};

test("the tables search, and narrow to what is left over", async () => {
  const cycle = await makeCycle({ market });
  expect(await getDashboard(cycle.asAdmin)).toBeNull();
  await cycle.closeAndRun();
  const codes = async (list, q: string, onlyLeftOver = false) =>
    (await list({ ...cycle.asAdmin, query: { q, page: 9 }, onlyLeftOver })).rows.map(
      (row) => row.code,
    );
  expect(await codes(listPlacements, "NORTH")).toEqual(["ana"]);
  expect(await codes(listPlacements, "%")).toEqual([]);
  expect(await codes(listPlacements, "", true)).toEqual(["cy"]);
  expect(await codes(listFill, "", true)).toEqual(["east"]);
  expect((await getDashboard(cycle.asAdmin))!.emptiest[0]).toMatchObject({
    code: "east",
    filled: 0,
  });
});

test("exports keep text as text, and are recorded", async () => {
  const cycle = await makeCycle({ market });
  await cycle.closeAndRun();
  const csv = await exportResults({ ...cycle.asAdmin, format: "csv", table: "placements" });
  expect(csv.body).toContain(`ben,south,"'=HYPERLINK(""x"")",,south,south,2`);
  const xlsx = await exportResults({ ...cycle.asAdmin, format: "xlsx", table: "placements" });
  const [placements, programs] = await readWorkbook(Buffer.from(xlsx.body));
  expect(placements.data).toContainEqual(["ben", "south", FORMULA, null, "south", "south", 2, 1]);
  expect(programs.data).toContainEqual(["east", "east", "east", 3, 0, 3, 0]);
  const where = { cycleId: cycle.cycleId, action: "results.exported" };
  expect(await db.auditEvent.count({ where })).toBe(2);
});

test("a roster can be exported only once it is published", async () => {
  const [matched, published] = [await makeCycle(), await makeCycle()];
  await matched.closeAndRun();
  await published.closeRunAndPublish();
  const rosterOf = async (cycle) =>
    exportRoster({ ...(await cycle.staff("north")), format: "csv" });
  await expect(rosterOf(matched)).rejects.toBeInstanceOf(NotFoundError);
  expect((await rosterOf(published)).body).toContain("ana,ana,");
});

test("a long tail of tiers is folded into one group", () => {
  expect(groupTiers([5, 4, 3, 2], 3).at(-1)).toEqual({ label: "Tier 3+", count: 5 });
  expect(groupTiers([5, 4, 3], 3).at(-1)).toEqual({ label: "Tier 3", count: 3 });
});
