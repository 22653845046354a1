import fs from "node:fs";
import { expect, test } from "vitest";
import { placeByHand, releaseFromPlace } from "@/lib/clearing/steps/exceptions";
import { closeWaitingLists } from "@/lib/clearing/waves/close-waiting-lists";
import { exportRoster } from "@/lib/outcome/reports/export-roster";
import { getOwnHistory } from "@/lib/outcome/results/get-own-history";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { getRoster } from "@/lib/outcome/results/get-roster";
import { getSeatChanges } from "@/lib/outcome/results/get-seat-changes";
import { getWaitingLists } from "@/lib/outcome/results/get-waiting-lists";
import { db } from "@/lib/platform/database";
import { useDatabase } from "../support/database";
import { chainMarket, makeOffers } from "../support/offers";

useDatabase();

const as = async (cycle, code: string) => ({
  ...(await cycle.applicant(code)),
  cycleId: cycle.cycleId,
});

/** Nobody ranks dee, whose list is cy's. */
const withDee = {
  ...chainMarket,
  applicants: [...chainMarket.applicants, { id: "dee", ranking: [["north"], ["south"]] }],
};

test("without open cut-offs, waiting looks the same whether or not a program ranked you", async () => {
  const cycle = await makeOffers({ market: withDee });
  const [cy, dee] = [await as(cycle, "cy"), await as(cycle, "dee")];
  for (const read of [getOwnPlacement, getWaitingLists, getOwnHistory])
    expect(await read(dee)).toEqual(await read(cy));
  expect(await getWaitingLists(dee)).toEqual([
    { code: "north", name: "north", tier: 1 },
    { code: "south", name: "south", tier: 2 },
  ]);
  expect(await db.waitingLine.count({ where: { runId: cycle.runId } })).toBe(0);
});

test("with open cut-offs, a position follows answers and waves", async () => {
  const cycle = await makeOffers({ market: withDee, safeguards: { openCutoffs: true } });
  const [cy, dee] = [await as(cycle, "cy"), await as(cycle, "dee")];
  const positions = async (who) => (await getWaitingLists(who)).map(({ position }) => position);
  expect(await positions(cy)).toEqual([2, 1]);
  expect(await positions(dee)).toEqual([null, null]);
  await cycle.answer("ben", "decline", "south");
  expect(await positions(cy)).toEqual([1, 1]);
  await cycle.wave();
  expect(await getWaitingLists(cy)).toMatchObject([{ code: "north", position: 1 }]);
  await cycle.answer("cy", "accept", "south");
  expect(await positions(cy)).toEqual([]);
});

test("a position names the reserved seats for which one passes others", async () => {
  const market = JSON.parse(fs.readFileSync("examples/reserved-seats.json", "utf8"));
  market.programs[0].capacity = 1;
  const cycle = await makeOffers({ market, safeguards: { openCutoffs: true } });
  const listsOf = async (code) => getWaitingLists(await as(cycle, code));
  expect(await listsOf("dee")).toMatchObject([
    { position: 3, reservedFor: [expect.stringMatching(/rural/i)] },
  ]);
  expect(await listsOf("cy")).toMatchObject([{ position: 2, reservedFor: [] }]);
});

test("applicants and staff see the present state, and exceptions as such", async () => {
  const cycle = await makeOffers();
  const [ana, ben, cy] = [await as(cycle, "ana"), await as(cycle, "ben"), await as(cycle, "cy")];
  const [north, south] = [await cycle.staff("north"), await cycle.staff("south")];
  const unanswered = await getRoster(south);
  expect(unanswered).toEqual([
    { code: "ben", name: "ben", email: ben.actor.email, status: "not final" },
  ]);
  await cycle.answer("ben", "wait", "south");
  expect(await getRoster(south)).toEqual(unanswered);
  expect(await getSeatChanges(south)).toEqual({ added: 0, hasChanged: false });

  await cycle.answer("ana", "decline", "north");
  expect(await getRoster(north)).toEqual([]);
  expect(await getSeatChanges(north)).toEqual({ added: 0, hasChanged: true });
  expect(await getOwnPlacement(ana)).toMatchObject({
    status: "unplaced",
    offer: { status: "declined" },
  });
  await cycle.wave();
  expect(await getOwnPlacement(ben)).toMatchObject({
    ...{ status: "placed", program: "north", tier: 1, movedAt: expect.any(Date) },
    offer: {
      status: "offered",
      programCode: "north",
      answerBy: expect.any(Date),
      ifSilent: "wait",
    },
  });
  await cycle.answer("ben", "accept", "north");

  const exception = { ...cycle.asAdmin, applicantCode: "cy", reason: "Appeal", trait: null };
  await releaseFromPlace({ ...exception, fromCode: "south" });
  expect(await getOwnPlacement(cy)).toMatchObject({
    status: "unplaced",
    exception: { reason: "Appeal" },
  });
  expect(await getWaitingLists(cy)).toMatchObject([{ code: "north" }]);
  await placeByHand({ ...exception, fromCode: null, programCode: "north", seat: "extra" });
  expect(await getOwnPlacement(cy)).toMatchObject({
    program: "north",
    exception: { reason: "Appeal" },
  });
  expect((await getOwnHistory(cy)).map(({ kind, program }) => `${kind} ${program}`)).toEqual([
    "result null",
    "wave south",
    "release south",
    "placement north",
  ]);
  expect(await getSeatChanges(north)).toEqual({ added: 1, hasChanged: true });
  const file = await exportRoster({ ...north, format: "csv" });
  expect(await new Response(file.body).text()).toMatch(
    /email,status\s+ben,.*,accepted\s+cy,.*,exception\s*$/,
  );
});

test("a deadline binds before a worker records it, and closed lists hide who waited", async () => {
  const cycle = await makeOffers({ terms: { silenceMeans: "decline" } });
  const [ana, ben] = [await as(cycle, "ana"), await as(cycle, "ben")];
  await cycle.answer("ben", "wait", "south");
  await db.cycle.update({ where: { id: cycle.cycleId }, data: { publishedAt: new Date(0) } });
  expect(await getOwnPlacement(ana)).toMatchObject({
    status: "unplaced",
    offer: { status: "declined", answerBy: null },
  });
  await closeWaitingLists(cycle.asAdmin);
  expect(await getWaitingLists(ben)).toEqual([]);
  expect(await getRoster(await cycle.staff("south"))).toMatchObject([{ status: "accepted" }]);
});

test("the first of two stages shows no offer, line or history", async () => {
  const cycle = await makeOffers({ settings: { twoStageRelease: true } });
  const ben = await as(cycle, "ben");
  expect(await getOwnPlacement(ben)).toEqual({ status: "placed-somewhere" });
  expect([await getWaitingLists(ben), await getOwnHistory(ben)]).toEqual([[], []]);
});
