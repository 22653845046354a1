import { expect, test } from "vitest";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { executeRun } from "@/lib/clearing/runs/execute-run";
import { getLatestRun } from "@/lib/clearing/runs/get-latest-run";
import { loadMarket } from "@/lib/market/imports/load-market";
import { changeDetails } from "@/lib/office/cycles/change-cycle";
import { eraseCycle } from "@/lib/office/cycles/erase-cycle";
import { listCycles } from "@/lib/office/cycles/list-cycles";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { releasePlaces } from "@/lib/office/cycles/release-places";
import { getCase } from "@/lib/office/desk/get-case";
import { batchQuery, printLetters } from "@/lib/office/letters/print-letters";
import { getNextRound } from "@/lib/office/rounds/get-next-round";
import { startNextRound } from "@/lib/office/rounds/start-next-round";
import { getOwnLetter } from "@/lib/outcome/letters/get-own-letter";
import { exportRoster } from "@/lib/outcome/reports/export-roster";
import { getDashboard } from "@/lib/outcome/reports/get-dashboard";
import { listFill, listPlacements } from "@/lib/outcome/reports/list-report";
import { countFilledSeats } from "@/lib/outcome/results/count-filled-seats";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { getOwnResult } from "@/lib/outcome/results/get-own-result";
import { getRoster } from "@/lib/outcome/results/get-roster";
import { getSeatChanges } from "@/lib/outcome/results/get-seat-changes";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { makeCycle, smallMarket } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { addFields } from "../../support/fields";
import { takeMail } from "./support";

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
  const director = await first.staff("east");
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
  return { first, second, ana, cy, director, finish };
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

test("a first round's roster gains later places, as they are published to its reader", async () => {
  const { first, second, director, finish } = await twoRounds({ twoStageRelease: true });
  const newcomer = await first.staff("east");
  expect(await countFilledSeats(director)).toBe(0);
  await finish();
  expect([await countFilledSeats(director), await countFilledSeats(newcomer)]).toEqual([1, 0]);
  await releasePlaces(first.asAdmin);
  expect(await getRoster(director)).toEqual([]);
  expect(await getSeatChanges(director)).toEqual({ added: 0, hasChanged: false, omitsRound: true });

  await releasePlaces(second);
  expect(await getRoster(director)).toMatchObject([{ code: "cy", round: 2 }]);
  expect(await getSeatChanges(director)).toEqual({ added: 0, hasChanged: true });
  expect(await getRoster(newcomer)).toEqual([]);
  expect(await getSeatChanges(newcomer)).toMatchObject({ hasChanged: false, omitsRound: true });

  const { cycleId } = second;
  await addFields(cycleId, [{ key: "town", label: "Town", type: "text", seenByPrograms: true }]);
  await db.applicant.updateMany({ where: { cycleId }, data: { fieldValues: { town: "Oslo" } } });
  const { body } = await exportRoster({ ...director, format: "csv" });
  expect(await new Response(body).text()).toMatch(/email,round,Town\s+cy,cy,.*,2,Oslo/);
});

test("the first round's case and letters give the place from a later round", async () => {
  const { first, second, cy, finish } = await twoRounds({ twoStageRelease: true });
  const { asAdmin, cycleId } = first;
  const laterPlace = async () => (await getCase({ ...cy, ...asAdmin })).result!.later;
  const print = async (who) =>
    (await printLetters({ ...asAdmin, query: batchQuery.parse({ who }) })).letters;
  expect(await laterPlace()).toBeNull();
  await finish();
  expect(await laterPlace()).toMatchObject({ status: "placed", program: "east" });
  await releasePlaces(asAdmin);
  expect(await print("placed")).toHaveLength(3);
  expect(JSON.stringify(await print("everyone"))).not.toContain("east");

  await releasePlaces(second);
  const letter = (await print("placed"))[2];
  expect(letter).toMatchObject({
    placement: { status: "placed", program: "east" },
    stationery: { cycleName: "Second" },
  });
  expect((await getOwnLetter({ ...cy, cycleId })).letter).toEqual(letter);
  expect(await print("unplaced")).toEqual([]);
});

test("a second round's mail says to start again, and it is not offered for copying", async () => {
  const { first, second, cy, director } = await twoRounds();
  const mail = await takeMail();
  const textTo = ({ actor }, cycle) =>
    mail.find(({ to, subject }) => to === actor.email && subject.endsWith(`open: ${cycle}`))!.text;
  expect(textTo(cy, "Second")).toContain("apply again");
  expect(textTo(director, "Second")).toContain("a new list");
  const ids = (await listCycles({ actor: first.admin, onlyFirstRounds: true })).map(({ id }) => id);
  expect(ids).toContain(first.cycleId);
  expect(ids).not.toContain(second.cycleId);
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
