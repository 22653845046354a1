import { expect, test } from "vitest";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { executeRun } from "@/lib/clearing/runs/execute-run";
import { getLatestRun } from "@/lib/clearing/runs/get-latest-run";
import { loadMarket } from "@/lib/market/imports/load-market";
import { changeDetails } from "@/lib/office/cycles/change-cycle";
import { eraseCycle } from "@/lib/office/cycles/erase-cycle";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { releasePlaces } from "@/lib/office/cycles/release-places";
import { getNextRound } from "@/lib/office/rounds/get-next-round";
import { startNextRound } from "@/lib/office/rounds/start-next-round";
import { getDashboard } from "@/lib/outcome/reports/get-dashboard";
import { listFill, listPlacements } from "@/lib/outcome/reports/list-report";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { getOwnResult } from "@/lib/outcome/results/get-own-result";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { makeCycle, smallMarket } from "../../support/cycles";
import { useDatabase } from "../../support/database";

useDatabase();

const east = { id: "east", capacity: 2, ranking: [] };
const market = { ...smallMarket, programs: [...smallMarket.programs, east] };
const secondLists = {
  applicants: [{ id: "cy", ranking: [["east"]] }],
  programs: [{ ...east, ranking: [["cy"]] }],
};

async function twoRounds(settings = {}) {
  const first = await makeCycle({ market, settings });
  const [ana, cy] = [await first.applicant("ana"), await first.applicant("cy")];
  const start = { ...first.asAdmin, name: "Second", closesAt: "2999-01-01T12:00" };
  await expect(startNextRound(start)).rejects.toThrow("is open");
  await first.closeRunAndPublish();
  await expect(startNextRound({ ...start, actor: cy.actor })).rejects.toThrow(NotFoundError);
  const second = { actor: first.admin, cycleId: await startNextRound(start) };
  await expect(startNextRound(start)).rejects.toThrow("already");
  async function finish() {
    await loadMarket({ ...second, market: secondLists });
    await closeCycle(second);
    const { id: runId } = await getLatestRun(second);
    await executeRun({ runId });
    await publishCycle({ ...second, runId });
  }
  return { first, second, ana, cy, finish };
}

test("a second round holds only what was left over, and nothing can be added", async () => {
  const { first, second, ana, cy } = await twoRounds();
  expect(
    await db.cycle.findUnique({
      where: { id: second.cycleId },
      include: { applicants: true, programs: true, institutions: true },
    }),
  ).toMatchObject({
    state: "open",
    applicants: [{ code: "cy", userId: cy.actor.id }],
    programs: [{ code: "east", capacity: 2 }],
    institutions: [{ name: "east" }],
  });
  expect(await getNextRound({ ...ana, cycleId: first.cycleId })).toBeNull();
  expect((await getOwnResult({ ...ana, cycleId: first.cycleId }))?.nextRound).toBeUndefined();
  expect(await getOwnResult({ ...cy, cycleId: first.cycleId })).toMatchObject({
    nextRound: { id: second.cycleId },
  });

  const add = (part) =>
    loadMarket({ ...second, market: { applicants: [], programs: [east], ...part } });
  await expect(add({ applicants: [{ id: "ana", ranking: [] }] })).rejects.toThrow("ana is not one");
  await expect(add({ programs: [{ ...east, capacity: 3 }] })).rejects.toThrow("east has 2");
  await expect(changeDetails({ ...second, name: "x", allowSignUp: true })).rejects.toThrow(
    "sign up",
  );
});

test("reports show both rounds, first places stand, and erasing takes both", async () => {
  const { first, second, ana, cy, finish } = await twoRounds();
  const erase = { ...first.asAdmin, confirmation: "Test cycle" };
  await expect(eraseCycle(erase)).rejects.toThrow("every round");
  await finish();
  const report = { ...first.asAdmin, query: { q: "", page: 1 } };
  expect((await listPlacements(report)).rows).toMatchObject([
    { code: "ana", programCode: "north", round: 1 },
    { code: "ben", programCode: "south", round: 1 },
    { code: "cy", programCode: "east", round: 2 },
  ]);
  expect((await listFill(report)).rows[0]).toMatchObject({
    code: "east",
    filled: 1,
    filledLater: 1,
  });
  expect((await getDashboard(first.asAdmin))!.placedLater).toBe(1);
  expect(await getOwnPlacement({ ...ana, cycleId: first.cycleId })).toMatchObject({
    program: "north",
  });
  expect(await getOwnPlacement({ ...cy, cycleId: first.cycleId })).toEqual({
    status: "unplaced",
    placedIn: { id: second.cycleId, name: "Second" },
  });

  await expect(eraseCycle({ ...second, confirmation: "Second" })).rejects.toThrow("first round");
  await eraseCycle(erase);
  expect(await db.cycle.count({ where: { id: second.cycleId } })).toBe(0);
});

test("between the stages, a second round tells nobody where", async () => {
  const { first, second, ana, cy, finish } = await twoRounds({ twoStageRelease: true });
  await finish();
  const somewhere = { status: "placed-somewhere" };
  expect(await getOwnPlacement({ ...ana, cycleId: first.cycleId })).toEqual(somewhere);
  expect(await getOwnPlacement({ ...cy, cycleId: second.cycleId })).toEqual(somewhere);
  await expect(releasePlaces(second)).rejects.toThrow("“Test cycle” first");
  await releasePlaces(first.asAdmin);
  await releasePlaces(second);
  expect(await getOwnPlacement({ ...cy, cycleId: second.cycleId })).toMatchObject({
    program: "east",
  });
});

test("a round after one with a public value needs a source of its own", async () => {
  const first = await makeCycle({ market, open: false });
  const where = { id: first.cycleId };
  await db.cycle.update({ where, data: { lotterySource: "Monday's draw", lotteryValue: "7" } });
  await openCycle(first.asAdmin);
  await first.closeRunAndPublish();
  const start = { ...first.asAdmin, name: "Second", closesAt: "2999-01-01T12:00" };
  for (const lotterySource of [undefined, "Monday's draw"]) {
    await expect(startNextRound({ ...start, lotterySource })).rejects.toThrow("new source");
  }
  const id = await startNextRound({ ...start, lotterySource: "Friday's draw" });
  expect(await db.cycle.findUnique({ where: { id } })).toMatchObject({
    lotterySource: "Friday's draw",
    lotteryValue: null,
  });
});
