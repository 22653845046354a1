import { expect, test } from "vitest";
import { freezeMarket } from "@/lib/clearing/runs/freeze-market";
import { saveProgram, saveProgramInput } from "@/lib/market/participants/save-program";
import { copyCycle } from "@/lib/office/cycles/copy-cycle";
import { getReadiness } from "@/lib/office/readiness/get-readiness";
import { startNextRound } from "@/lib/office/rounds/start-next-round";
import { db } from "@/lib/platform/database";
import { makeCycle } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { forNeed, joinInstitution, makeQuotaCycle, setSeatRules } from "../../support/seats";

useDatabase();

async function findings({ asAdmin }, kind) {
  const { page } = await getReadiness({ ...asAdmin, kind, query: { q: "", page: 1 } });
  return page.rows.map(({ code, detail }) => `${code}: ${detail}`);
}

test("readiness names a fault that arises later, and reserved seats that nobody can take", async () => {
  const cycle = await makeQuotaCycle();
  await cycle.setSeats({ programs: [{ id: "north", reserves: forNeed({ seats: 2 }) }] });
  expect([await findings(cycle, "cannot-run"), await findings(cycle, "rule-fault")]).toEqual([
    [],
    [],
  ]);

  const { actor, programId, institutionId } = await cycle.staff("north");
  const lowered = { programId, institutionId, name: "north", capacity: 1 };
  await saveProgram({ actor, ...saveProgramInput.parse(lowered) });
  await cycle.setValues({ ana: { need: "Low" } });
  expect(await findings(cycle, "cannot-run")).toEqual([
    "north: It would reserve 2 of its 1 seat. Reserve fewer, or add seats.",
  ]);
  expect(await findings(cycle, "rule-fault")).toEqual([
    expect.stringMatching(/“Need: High”.*nobody/),
  ]);

  // One fault does not stand in the way of other changes.
  await cycle.setSeats({ programs: [{ id: "south", minimum: 1 }] });
  await cycle.setSeats({ programs: [{ id: "north", reserves: null }] });
  expect(await findings(cycle, "cannot-run")).toEqual([]);
});

test("a copy keeps percentages and institutions' limits as they were given", async () => {
  const cycle = await makeQuotaCycle();
  await cycle.setSeats({
    default: { reserves: forNeed({ percent: 25 }) },
    programs: [{ id: "south", reserves: { quotas: [] } }],
    institutions: [{ name: "south", capacity: 1 }],
  });
  const cycleId = await copyCycle({ ...cycle.asAdmin, name: "Copy" });
  await db.program.updateMany({ where: { cycleId }, data: { capacity: 8 } });
  expect(await freezeMarket(db, cycleId)).toMatchObject({
    programs: [{ reserves: { seats: { "need=High": 2 } } }, { id: "south" }],
    groups: [{ capacity: 1, programs: ["south"] }],
  });
  expect(await db.rankingList.count({ where: { cycleId, sharedById: { not: null } } })).toBe(1);
});

test("a second round has only what is really left", async () => {
  const rural = (seats, unfilled) => ({
    order: "reserved-first",
    unfilled,
    seats: { rural: seats },
  });
  const given = {
    kept: [{ capacity: 4, reserves: rural(3, "empty") }, "r1", "a"],
    opened: [{ capacity: 3, reserves: rural(2, "open") }, "b", "c"],
    over: [{ capacity: 1, lastTie: "admit" }, "d", "e"],
    closed: [{ capacity: 3, minimum: 2 }, "f"],
    ran: [{ capacity: 3, minimum: 2 }, "g", "h"],
    k1: [{ capacity: 5 }, "i"],
    k2: [{ capacity: 5 }],
    full: [{ capacity: 5 }, "j"],
    g1: [{ capacity: 2 }, "k"],
    g2: [{ capacity: 2 }],
  };
  const market = {
    applicants: Object.entries(given).flatMap(([program, [, ...ids]]) =>
      ids.map((id) => ({ id, ranking: [[program]], traits: id === "r1" ? ["rural"] : [] })),
    ),
    programs: Object.entries(given).map(([id, [rules, ...ids]]) => ({
      id,
      ...rules,
      ranking: [ids],
    })),
    groups: [
      { id: "filled", capacity: 1, programs: ["full"] },
      { id: "loaded", capacity: 2, programs: ["g1", "g2"] },
    ],
  };
  const cycle = await makeCycle({ market });
  await joinInstitution(cycle, ["k1", "k2"]);
  await setSeatRules(cycle, { institutions: [{ name: "k1", capacity: 3 }], setAsideLists: true });
  await db.rankingList.updateMany({
    where: { cycleId: cycle.cycleId, program: { code: "k1" } },
    data: { submitted: [["i"]] },
  });
  await cycle.closeRunAndPublish();

  const cycleId = await startNextRound({
    ...cycle.asAdmin,
    name: "Second",
    closesAt: "2099-01-01T12:00",
  });
  const { programs, groups } = await freezeMarket(db, cycleId);
  expect(
    programs.map(({ id, capacity, reserves, minimum }) => [
      id,
      capacity,
      reserves?.seats.rural ?? minimum,
    ]),
  ).toEqual([
    ["g1", 1, undefined],
    ["g2", 1, undefined],
    ["k1", 2, undefined],
    ["k2", 2, undefined],
    ["kept", 2, 2],
    ["opened", 1, 1],
    ["ran", 1, undefined],
  ]);
  expect(groups).toMatchObject([
    { capacity: 2, programs: ["k1", "k2"] },
    { id: "loaded", capacity: 1 },
  ]);
  const round = { asAdmin: { ...cycle.asAdmin, cycleId } };
  for (const capacity of [3, null]) {
    await expect(setSeatRules(round, { institutions: [{ name: "k1", capacity }] })).rejects.toThrow(
      "k1 has room for 2 more",
    );
  }
  await expect(setSeatRules(round, { removeGroups: ["loaded"] })).rejects.toThrow("room for 1");
});
