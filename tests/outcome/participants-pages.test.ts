import { expect, test } from "vitest";
import { addSeats } from "@/lib/clearing/steps/add-seats";
import { browsePrograms, getListing } from "@/lib/market/applications/browse-programs";
import { countApplicants } from "@/lib/market/participants/count-applicants";
import { listPrograms } from "@/lib/market/participants/list-programs";
import { releasePlaces } from "@/lib/office/cycles/release-places";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { getWaitingLists, mayOffer } from "@/lib/outcome/results/get-waiting-lists";
import { db } from "@/lib/platform/database";
import { makeCycle, smallMarket } from "../support/cycles";
import { useDatabase } from "../support/database";
import { makeScoredCycle } from "../support/fields";

useDatabase();

const query = { q: "", page: 1 };

test("programs are filtered, and say why a button would refuse", async () => {
  const programs = [...smallMarket.programs, { id: "west", capacity: 1, ranking: [] }];
  const settings = { applicantListLimit: 2 };
  const cycle = await makeScoredCycle({ market: { ...smallMarket, programs }, settings });
  const { cycleId } = cycle;
  await cycle.setRules({ programs: [{ id: "south", minimumScore: "75" }] });
  const west = await db.program.update({
    where: { cycleId_code: { cycleId, code: "west" } },
    data: { city: "Oslo" },
  });
  const ana = { ...(await cycle.applicant("ana")), cycleId, query };
  const names = async (filter) =>
    (await browsePrograms({ ...ana, filter })).rows.map(({ name }) => name);
  expect(await names({ eligible: "yes" })).toEqual(["north", "west"]);
  expect(await names({ show: "applied" })).toEqual(["north", "south"]);
  expect(await names({ show: "applied", eligible: "yes" })).toEqual(["north"]);
  expect(await names({ city: "Oslo" })).toEqual(["west"]);
  expect(await names({ institution: "south" })).toEqual(["south"]);
  const { cities, rows } = await browsePrograms(ana);
  expect(cities).toEqual(["Oslo"]);
  expect(rows[0].whyHeld).toContain("submitted list");
  expect(await getListing({ ...ana, programId: west.id })).toMatchObject({
    isListFull: true,
    whyHeld: undefined,
  });
});

test("a couple see both places once places are released, if their joint list counted", async () => {
  const couples = [{ members: ["ana", "ben"], ranking: [[["north", "south"]]] }];
  const settings = { allowCouples: true, twoStageRelease: true };
  const cycle = await makeCycle({ market: { ...smallMarket, couples }, settings });
  const ana = { ...(await cycle.applicant("ana")), cycleId: cycle.cycleId };
  await cycle.closeRunAndPublish();
  expect(await getOwnPlacement(ana)).toEqual({ status: "placed-somewhere" });
  await releasePlaces(cycle.asAdmin);
  expect(await getOwnPlacement(ana)).toMatchObject({
    program: "north",
    partner: { name: "ben", place: { name: "south" } },
  });
  await db.couple.update({ where: { firstId: ana.applicantId }, data: { separation: "A test" } });
  expect(await getOwnPlacement(ana)).not.toHaveProperty("partner");
});

test("nobody waits where they know they are not eligible, and added seats are shown", async () => {
  const cycle = await makeScoredCycle();
  const { cycleId, asAdmin } = cycle;
  await cycle.setRules({ programs: [{ id: "south", minimumScore: "75" }] });
  await db.cycle.update({ where: { id: cycleId }, data: { hasOffers: true } });
  await cycle.closeRunAndPublish();
  const ana = { ...(await cycle.applicant("ana")), cycleId, query };
  expect((await getWaitingLists(ana)).map(mayOffer)).toEqual([true, false]);

  await addSeats({
    ...asAdmin,
    programCode: "north",
    groupId: null,
    seats: 2,
    trait: null,
    reason: "",
  });
  expect((await browsePrograms(ana)).rows.map(({ capacity }) => capacity)).toEqual([3, 1]);
  const north = await cycle.staff("north");
  expect((await listPrograms({ ...north, query })).rows).toMatchObject([{ capacity: 1, seats: 3 }]);
  expect(await countApplicants(north)).toBe(3);
});
