import readWorkbook from "read-excel-file/node";
import { expect, test } from "vitest";
import { freezeMarket } from "@/lib/clearing/runs/freeze-market";
import { fitResult } from "@/lib/formats/fit-result";
import { readResult } from "@/lib/formats/read-result";
import { loadMarket } from "@/lib/market/imports/load-market";
import { getProgram } from "@/lib/market/participants/get-program";
import { withdrawApplicant } from "@/lib/market/participants/withdraw-applicant";
import { check } from "@/lib/matching/checker/check";
import { indexMarket } from "@/lib/matching/index-market";
import { releasePlaces } from "@/lib/office/cycles/release-places";
import { exportResults } from "@/lib/outcome/reports/export-results";
import { exportRoster } from "@/lib/outcome/reports/export-roster";
import { getDashboard } from "@/lib/outcome/reports/get-dashboard";
import { groupTiers } from "@/lib/outcome/reports/group-tiers";
import { listFill, listPlacements } from "@/lib/outcome/reports/list-report";
import { countFilledSeats } from "@/lib/outcome/results/count-filled-seats";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { shownColumns } from "@/lib/platform/tables/table";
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
  const codes = async (list, q: string, filters = {}) =>
    (await list({ ...cycle.asAdmin, query: { q, page: 9, filters } })).rows.map((row) => row.code);
  expect(await codes(listPlacements, "NORTH")).toEqual(["ana"]);
  expect(await codes(listPlacements, "%")).toEqual([]);
  expect(await codes(listPlacements, "", { status: ["unplaced"] })).toEqual(["cy"]);
  expect(await codes(listFill, "", { unfilled: ["1.."] })).toEqual(["east"]);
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
  expect(placements.data).toContainEqual([
    "ben",
    "south",
    FORMULA,
    null,
    "south",
    "south",
    2,
    1,
    null,
  ]);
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

test("exported placements pass verify, although someone withdrew", async () => {
  const cycle = await makeCycle({ market: smallMarket });
  const applicants = ["dee", "eli"].map((id) => ({ id, ranking: [] }));
  await loadMarket({ ...cycle.asAdmin, market: { applicants, programs: [] } });
  const { applicantId } = await cycle.applicant("dee");
  await withdrawApplicant({ ...cycle.asAdmin, applicantId });
  await cycle.closeAndRun();
  const { body } = await exportResults({ ...cycle.asAdmin, format: "csv", table: "placements" });
  const frozen = indexMarket(await freezeMarket(db, cycle.cycleId));
  const claimed = readResult({ name: "placements.csv", bytes: Buffer.from(body) });
  expect(
    check(
      frozen,
      fitResult(claimed, frozen, () => {}),
    ),
  ).toMatchObject({ faults: [], stable: true });
  expect(body).toMatch(/^dee,.*,yes\r?$/m);
});

test("the first stage of a release shows no sign of seats that moved", async () => {
  const [north, south] = smallMarket.programs;
  const donor = { id: "east", capacity: 3, ranking: [], revertsTo: "south" };
  const cycle = await makeCycle({
    market: { ...smallMarket, programs: [north, south, donor] },
    settings: { twoStageRelease: true },
  });
  const [receiving, giving] = [await cycle.staff("south"), await cycle.staff("east")];
  await cycle.closeRunAndPublish();
  const seats = async () => [
    (await getProgram(receiving)).capacity,
    (await getProgram(giving)).capacity,
  ];
  expect(await seats()).toEqual([1, 3]);
  expect(await countFilledSeats(receiving)).toBe(1);
  await releasePlaces(cycle.asAdmin);
  expect(await seats()).toEqual([4, 0]);
});

test("the unplaced are shown without columns of a place, and marked if they had no list", async () => {
  const applicants = [...smallMarket.applicants, { id: "dee", ranking: [] }];
  const cycle = await makeCycle({ market: { ...smallMarket, applicants } });
  await cycle.closeAndRun();
  const list = (filters) =>
    listPlacements({ ...cycle.asAdmin, query: { q: "", page: 1, filters } });
  const { rows, columns, view } = await list({ status: ["unplaced"] });
  expect(rows).toMatchObject([
    { code: "cy", lackedList: false },
    { code: "dee", lackedList: true },
  ]);
  expect(shownColumns(columns, view).map(({ key }) => key)).toEqual([
    "name",
    "id",
    "status",
    "list",
  ]);
  expect((await list({ list: ["none"] })).keys).toEqual(["dee"]);
});
