import { expect, test } from "vitest";
import { closeCycle, closeOnSchedule } from "@/lib/clearing/runs/close-cycle";
import { freezeMarket } from "@/lib/clearing/runs/freeze-market";
import { cycleRules } from "@/lib/core/cycles/cycle-settings";
import { fieldDefinition } from "@/lib/core/fields/field-definition";
import { changeProgramRule } from "@/lib/market/choice/change-rules";
import { defineFields } from "@/lib/market/fields/define-fields";
import { loadMarket } from "@/lib/market/imports/load-market";
import { withdrawProgram } from "@/lib/market/participants/withdraw-program";
import { setReversion } from "@/lib/market/reversions/set-reversion";
import { findFaults } from "@/lib/market/seats/find-faults";
import { listAnnouncements } from "@/lib/office/announcements/list-announcements";
import { changeRules } from "@/lib/office/cycles/change-cycle";
import { reopenCycle } from "@/lib/office/cycles/reopen-cycle";
import { getPublishedResult } from "@/lib/outcome/results/get-published-result";
import { db } from "@/lib/platform/database";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";
import { marketsWithEveryField } from "../support/every-field";
import { FIELDS, ruleOf, sum } from "../support/fields";
import { forNeed, joinInstitution, makeQuotaCycle } from "../support/seats";

useDatabase();

async function publish(cycle) {
  await cycle.closeRunAndPublish();
  const result = await getPublishedResult(cycle.asAdmin);
  return { ...result, places: result.assignments.map(({ program }) => program) };
}

test("a percentage becomes seats at closing, and a program can have its own", async () => {
  const cycle = await makeQuotaCycle();
  const { cycleId } = cycle;
  await cycle.setSeats({ default: { reserves: forNeed({ percent: 25 }) } });
  const reserved = async () =>
    (await freezeMarket(db, cycleId)).programs.map(({ reserves }) => reserves?.seats["need=High"]);
  expect(await reserved()).toEqual([1, undefined]);
  await db.program.updateMany({ where: { cycleId, code: "south" }, data: { capacity: 6 } });
  expect(await reserved()).toEqual([1, 2]);
  await cycle.setSeats({ programs: [{ id: "south", reserves: { quotas: [] } }] });
  expect(await reserved()).toEqual([1, undefined]);

  const { places, reservedSeats } = await publish(cycle);
  expect(places).toEqual(["north", "north", "south"]);
  expect(reservedSeats).toEqual([{ applicant: "ana", program: "north", trait: "need=High" }]);
  expect(await db.snapshot.findFirst({ where: { cycleId } })).toMatchObject({ formatVersion: 2 });
});

test("a plain market keeps the first snapshot format, and no trait enters it", async () => {
  const cycle = await makeQuotaCycle();
  await closeCycle(cycle.asAdmin);
  const snapshot = await db.snapshot.findFirstOrThrow({ where: { cycleId: cycle.cycleId } });
  expect(snapshot.formatVersion).toBe(1);
  expect(snapshot.market).not.toContain("need");
});

test("an institution's limit goes by the one rule of its programs", async () => {
  const cycle = await makeQuotaCycle();
  await joinInstitution(cycle, ["north", "south"]);
  await cycle.setSeats({ institutions: [{ name: "north", capacity: 2 }] });
  const other = ruleOf([sum({ exam: "-1" })]);
  await expect(cycle.setRules({ programs: [{ id: "south", rule: other }] })).rejects.toThrow(
    "“south”: It shares one list with “north”",
  );
  const { programId } = await cycle.staff("south");
  const change = (rule) =>
    changeProgramRule({ ...cycle.asAdmin, programId, rule, minimumScore: null, reason: "Test" });
  await expect(change(ruleOf([sum({ interview: "1" })]))).rejects.toThrow("order by “Interview”");
  await change(other);
  expect((await freezeMarket(db, cycle.cycleId)).groups).toMatchObject([
    { capacity: 2, programs: ["north", "south"], ranking: [["ana"], ["cy"], ["ben"]] },
  ]);
  expect((await publish(cycle)).places).toEqual(["north", null, "north"]);
});

const north = (rules) => ({ programs: [{ id: "north", ...rules }] });
const quota = (field) => ({ order: "open-first", quotas: [{ field, seats: 1 }] });

test.each(
  [
    [north({ reserves: forNeed({ seats: 3 }) }), {}, "“north”: It would reserve 3 of its 2 seats"],
    [{ default: { reserves: forNeed({ seats: 2 }) } }, {}, "“south”: It would reserve 2"],
    [north({ minimum: 3 }), {}, "“north”: Its minimum size of 3 is above its 2 seats"],
    [north({ reserves: forNeed({ seats: 1 }), lastTie: "admit" }), {}, "only one of these"],
    [
      { default: { lastTie: "admit" }, institutions: [{ name: "south", capacity: 1 }] },
      {},
      "“south”: It would have a shared limit and a rule for ties",
    ],
    [north({ lastTie: "reject" }), {}, "lists without ties"],
    [north({ minimum: 1 }), { allowCouples: true }, "allows couples"],
    [north({ minimum: 1 }), { mechanism: "most-placed" }, "cannot match minimum sizes"],
    [north({ reserves: quota("flag") }), {}, "can see"],
    [north({ reserves: quota("exam") }), {}, "yes or no field"],
    [{ default: { reserves: quota("gone") } }, {}, "does not exist"],
    [{ programs: [{ id: "west", minimum: 1 }] }, {}, "“west” is not in this cycle"],
    [north({ minimum: 1 }), {}, "give a reason", ""],
  ].map(([changes, settings, message, reason = "Test"]) => ({
    changes,
    settings,
    message,
    reason,
  })),
)("refuses and stores nothing: $message", async ({ changes, settings, message, reason }) => {
  const cycle = await makeQuotaCycle({ settings });
  const before = await freezeMarket(db, cycle.cycleId);
  await expect(cycle.setSeats({ ...changes, reason })).rejects.toThrow(message);
  expect(await freezeMarket(db, cycle.cycleId)).toEqual(before);
});

test("other settings cannot be changed into a clash", async () => {
  const cycle = await makeQuotaCycle({ open: false });
  const { asAdmin } = cycle;
  await cycle.setSeats(north({ reserves: forNeed({ seats: 1 }) }));
  const rules = (given) => changeRules({ ...asAdmin, ...cycleRules.parse(given) });
  await expect(rules({ mechanism: "strong" })).rejects.toThrow("cannot match reserved seats");
  await expect(rules({ allowCouples: true })).rejects.toThrow("allows couples");
  await expect(rules({ objective: "greedy" })).rejects.toThrow("no objective");
  const { programId } = await cycle.staff("south");
  await expect(setReversion({ ...asAdmin, programId, revertsTo: "north" })).rejects.toThrow(
    "“south” passes its unfilled seats on",
  );
  const hidden = fieldDefinition.parse({ ...FIELDS[2], seenByApplicant: false });
  for (const change of [{ fields: [hidden] }, { remove: ["need"], deleteValues: true }]) {
    await expect(defineFields({ ...asAdmin, ...change })).rejects.toThrow("“north” reserves seats");
  }
  await cycle.setSeats(north({ reserves: null }));
  await expect(rules({ mechanism: "best-ranks" })).rejects.toThrow("puts applicants in order");
});

test("a change in an open cycle is announced, and none is possible after closing", async () => {
  const cycle = await makeQuotaCycle();
  const { actor } = await cycle.applicant("ana");
  await cycle.setSeats({ ...north({ minimum: 2 }), reason: "Too few last year" });
  const [news] = await listAnnouncements({ actor, cycleId: cycle.cycleId });
  expect(JSON.stringify(news)).toMatch(/north has changed.*Too few last year/);
  await closeCycle(cycle.asAdmin);
  await expect(cycle.setSeats(north({ minimum: 0 }))).rejects.toThrow("has closed");
});

test("a fault stops the office from closing, but not the deadline, and reopening mends it", async () => {
  const cycle = await makeQuotaCycle();
  const { asAdmin, cycleId } = cycle;
  await cycle.setSeats(north({ minimum: 2 }));
  await db.program.updateMany({ where: { cycleId, code: "north" }, data: { capacity: 1 } });
  await expect(closeCycle(asAdmin)).rejects.toThrow("Lower the minimum");
  await db.cycle.update({ where: { id: cycleId }, data: { closesAt: new Date(Date.now() - 1) } });
  await closeOnSchedule(cycleId);
  expect(await cycle.run()).toMatchObject({
    state: "failed",
    failure: expect.stringMatching(/“north”: Its minimum.*Reopen/),
  });
  await reopenCycle({ ...asAdmin, closesAt: null, reason: "To mend it" });
  await cycle.setSeats(north({ minimum: 1 }));
  expect((await publish(cycle)).places).toEqual([null, "north", "south"]);
});

test("a withdrawn program takes its rules with it", async () => {
  const cycle = await makeCycle({ market: marketsWithEveryField[1] });
  for (const code of ["north", "south", "k1"]) {
    await withdrawProgram({ ...(await cycle.staff(code)), reason: "Test" });
  }
  expect(await findFaults(db, cycle.cycleId)).toEqual([]);
  expect((await publish(cycle)).places).toEqual([null, "k2"]);
});

test("a market's nested groups and odd traits load whole, and can be loaded again", async () => {
  const order = [["ana"], ["ben"], ["cy"]];
  const market = {
    applicants: [
      { id: "ana", ranking: [["k1"]], traits: ["low income"] },
      { id: "ben", ranking: [["k2"], ["k3"]] },
      { id: "cy", ranking: [["k3"], ["tie"]] },
    ],
    programs: [
      ...["k1", "k2", "k3"].map((id) => ({ id, capacity: 2, ranking: order })),
      { id: "tie", capacity: 1, ranking: order, lastTie: "reject" },
    ],
    groups: [
      { id: "faculty", capacity: 2, programs: ["k1", "k2", "k3"], ranking: order },
      { id: "kerr", capacity: 1, programs: ["k1", "k2"] },
    ],
  };
  const cycle = await makeCycle({ market });
  await loadMarket({ ...cycle.asAdmin, market });
  expect(await freezeMarket(db, cycle.cycleId)).toEqual(market);
  const programs = [{ id: "k1", capacity: 2, ranking: order.toReversed() }];
  await expect(
    loadMarket({ ...cycle.asAdmin, market: { applicants: market.applicants, programs } }),
  ).rejects.toThrow("“k1”: Its list must follow the order of “faculty”");
  expect((await publish(cycle)).places).toEqual(["k1", "k3", "tie"]);
});

test("a project allocation goes by best ranks, with its objective and minimum sizes", async () => {
  const market = {
    applicants: [
      { id: "ana", ranking: [["a"], ["b"]] },
      { id: "ben", ranking: [["a"]] },
      { id: "cy", ranking: [["c"], ["b"]] },
    ],
    programs: [
      { id: "a", capacity: 1, ranking: [] },
      { id: "b", capacity: 2, ranking: [] },
      { id: "c", capacity: 3, ranking: [], minimum: 2 },
    ],
  };
  const cycle = await makeCycle({ market, settings: { kind: "projects", objective: "greedy" } });
  expect(await publish(cycle)).toMatchObject({
    mechanism: "best-ranks",
    objective: "greedy",
    places: ["b", "a", "b"],
    closed: ["c"],
  });
});
