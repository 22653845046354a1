import { afterEach, expect, test, vi } from "vitest";
import { releaseFromPlace } from "@/lib/clearing/steps/exceptions";
import { readOpenings } from "@/lib/market/rankings/open-list";
import { listEvents } from "@/lib/office/audit/list-events";
import { getCase } from "@/lib/office/desk/get-case";
import { getDesk } from "@/lib/office/desk/get-desk";
import { getProgramCase, getProgramResult } from "@/lib/office/desk/get-program-case";
import { getApplicantVisit } from "@/lib/office/desk/visit-applicant";
import { getProgramVisit } from "@/lib/office/desk/visit-program";
import { startVisit } from "@/lib/office/desk/visits";
import { getDashboard } from "@/lib/outcome/reports/get-dashboard";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { makeCycle, makeUser } from "../support/cycles";
import { useDatabase } from "../support/database";
import { makeOffers } from "../support/offers";

useDatabase();
afterEach(() => void vi.useRealTimers());

const query = { q: "", page: 1 };

async function openingsOf({ listId }) {
  const list = await db.rankingList.findUniqueOrThrow({ where: { id: listId } });
  return (await readOpenings(list)).map(({ how, reason }) => `${how}: ${reason}`);
}

test("a visit is one administrator's, for one list and a while, and covers only what it recorded", async () => {
  const cycle = await makeCycle();
  const { asAdmin } = cycle;
  const [ana, ben] = [await cycle.applicant("ana"), await cycle.applicant("ben")];
  const north = await cycle.staff("north");
  const { applicantId } = ben;
  const see = (request = {}) => getApplicantVisit({ ...asAdmin, applicantId, ...request });
  expect(await see()).toBeNull();

  await startVisit({ ...asAdmin, ownerId: applicantId, reason: "A typo" });
  expect(await see()).toMatchObject({ reason: "A typo", explanation: null });
  expect(await see({ actor: await makeUser("Other", true) })).toBeNull();
  expect(await see({ applicantId: ana.applicantId })).toBeNull();
  expect(await openingsOf(north)).toEqual([]);

  // Reasons show the programs' lists, which that visit did not record.
  await cycle.closeRunAndPublish();
  expect(await see()).toBeNull();
  await startVisit({ ...asAdmin, ownerId: applicantId, reason: "A call" });
  expect((await see())!.explanation!.programs).toHaveLength(2);
  await see();
  expect(await openingsOf(ben)).toEqual(["single: A call", "single: A typo"]);
  expect(await openingsOf(north)).toEqual(["part: A call"]);
  expect(await openingsOf(ana)).toEqual([]);
  expect(await getProgramVisit({ ...asAdmin, programId: north.programId, query })).toBeNull();

  // The log does not tell whom they had ranked.
  const { rows } = await listEvents({ ...asAdmin, query, about: [applicantId, ben.listId] });
  expect(rows[0]).toMatchObject({ did: "opened the list of ben" });
  expect(rows[0].details).toBe("Reason: “A call”. Allowed to look for 30 minutes.");
  expect((await listEvents({ ...asAdmin, query, about: [north.listId] })).total).toBe(0);

  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 31 * 60_000 });
  expect(await see()).toBeNull();
});

test("a program's page has its figures, roster and steps, and its list within a visit", async () => {
  const offers = await makeOffers();
  const { asAdmin } = offers;
  const north = await offers.staff("north");
  const request = { ...asAdmin, programId: north.programId, query };
  await offers.answer("ana", "decline", "north");
  await offers.wave();
  expect(await getProgramCase(request)).toMatchObject({
    ...{ code: "north", applications: 3, listStatus: "submitted" },
    steps: [{ kind: "wave", wave: 1, arrived: 1, left: 0 }],
  });
  expect(await getProgramResult(request)).toMatchObject({
    ...{ seats: 1, filled: 1, first: 3 },
    roster: { rows: [{ code: "ben", status: "offered" }] },
  });

  await startVisit({ ...asAdmin, ownerId: north.programId, reason: "An appeal" });
  expect((await getProgramVisit(request))!.page.rows).toMatchObject([
    { code: "ana", position: 1, result: { status: "declined" } },
    { code: "ben", position: 2, result: { programCode: "north" } },
    { code: "cy", position: 3, result: { programCode: "south" } },
  ]);
  const found = await getProgramVisit({ ...request, query: { q: "CY", page: 1 } });
  expect(found!.page.rows).toMatchObject([{ code: "cy", position: 3 }]);
  const narrowed = {
    q: "",
    page: 1,
    filters: { result: ["elsewhere", "declined"] },
    sort: "-name",
  };
  expect((await getProgramVisit({ ...request, query: narrowed }))!.page.keys).toEqual([
    "cy",
    "ana",
  ]);
  expect(await openingsOf(north)).toEqual(["single: An appeal"]);

  const { cycleId } = await makeCycle();
  const { applicantId } = await offers.applicant("ana");
  for (const read of [
    getProgramCase,
    getProgramResult,
    getProgramVisit,
    getCase,
    getApplicantVisit,
  ]) {
    await expect(read({ ...request, cycleId, applicantId })).rejects.toThrow(NotFoundError);
  }
});

test("the overview, the desk and the applicant's page agree on who was released", async () => {
  const offers = await makeOffers();
  const { asAdmin } = offers;
  await releaseFromPlace({ ...asAdmin, applicantCode: "ana", fromCode: "north", reason: "Fees" });
  expect((await getDesk(asAdmin)).counts).toEqual({ released: 1, offered: 1, unplaced: 1 });
  expect(await getDashboard(asAdmin)).toMatchObject({
    ...{ placed: 1, unplaced: 1, present: { released: 1 } },
  });
  const { applicantId } = await offers.applicant("ana");
  expect((await getCase({ ...asAdmin, applicantId })).result).toMatchObject({
    place: { status: "released" },
    history: [{ kind: "result" }, { kind: "release", reason: "Fees" }],
    whyNotPlaceable: null,
  });
});
