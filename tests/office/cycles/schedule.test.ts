import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { closeCycle, closeOnSchedule } from "@/lib/clearing/runs/close-cycle";
import { executeRun } from "@/lib/clearing/runs/execute-run";
import { getLatestRun } from "@/lib/clearing/runs/get-latest-run";
import { instantOf, timeZoneName } from "@/lib/core/cycles/zoned-time";
import { keepDemoOpen } from "@/lib/edge/demo/keep-demo-open";
import { applyToProgram } from "@/lib/market/applications/apply-to-program";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { getList } from "@/lib/market/rankings/get-list";
import { submitList } from "@/lib/market/rankings/submit-list";
import { approveRelease, holdRelease } from "@/lib/office/cycles/approve-release";
import { followSchedules } from "@/lib/office/cycles/follow-schedules";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { releasePlaces } from "@/lib/office/cycles/release-places";
import { reopenCycle } from "@/lib/office/cycles/reopen-cycle";
import { sendReminder } from "@/lib/office/cycles/send-reminder";
import { countFilledSeats } from "@/lib/outcome/results/count-filled-seats";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { getRoster } from "@/lib/outcome/results/get-roster";
import { db } from "@/lib/platform/database";
import { makeCycle } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import {
  addressesOf,
  cycleRow,
  recipientsOf,
  save,
  schedule,
  takeMail,
  updatesFor,
} from "./support";

useDatabase();

const day = (number: number) => `2090-01-${String(number).padStart(2, "0")}T12:00`;
const travelTo = (time: string) => vi.setSystemTime(new Date(`${time}Z`));

/** Two workers sweep at once. */
async function sweepAt(time: string) {
  travelTo(time);
  await Promise.all([followSchedules(), followSchedules()]);
}

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(`${day(1)}Z`), shouldAdvanceTime: true });
  await takeMail();
  await db.cycle.deleteMany();
});
afterEach(() => vi.useRealTimers());

test("times are read in a named zone, and those that a clock change skips or repeats are refused", () => {
  const read = (text, zone = "America/New_York") => instantOf(text, zone, "at").toISOString();
  expect(read("2027-03-14T01:59")).toBe("2027-03-14T06:59:00.000Z");
  expect(read("2027-03-14T03:00")).toBe("2027-03-14T07:00:00.000Z");
  expect(read("2027-11-07T02:00")).toBe("2027-11-07T07:00:00.000Z");
  expect(() => read("2027-03-14T02:30")).toThrow(/02:30 is skipped/);
  expect(() => read("2027-11-07T01:30")).toThrow(/01:30 comes twice/);
  expect(() => read("2027-04-04T01:45", "Australia/Lord_Howe")).toThrow(/comes twice/);
  expect(() => read("2027-02-30T12:00")).toThrow(/no such date/);
  for (const zone of ["Mars/Olympus", "+02:00", "local"]) {
    expect(timeZoneName.safeParse(zone).success, zone).toBe(false);
  }
});

test("times must be ahead and in order", async () => {
  const { asAdmin } = await makeCycle({ open: false });
  await expect(schedule(asAdmin, { opensAt: "2089-01-01T00:00" })).rejects.toThrow(/passed/);
  await expect(schedule(asAdmin, { opensAt: day(5), releaseAt: day(5) })).rejects.toMatchObject({
    field: "releaseAt",
  });
  expect(await cycleRow(asAdmin.cycleId)).toMatchObject({ opensAt: null });
});

test("a cycle opens, closes and releases by itself, once each, but publishes only what was approved", async () => {
  const cycle = await makeCycle({ open: false, settings: { twoStageRelease: true } });
  const { asAdmin, cycleId } = cycle;
  const [ana, cy] = [await cycle.applicant("ana"), await cycle.applicant("cy")];
  const north = await cycle.staff("north");
  const times = { opensAt: day(2), closesAt: day(9), releaseAt: day(12), placesAt: day(15) };
  await schedule(asAdmin, { ...times, timeZone: "Asia/Tokyo" });
  const stateAt = async (time) => sweepAt(time).then(async () => (await cycleRow(cycleId)).state);

  expect(await stateAt("2090-01-02T02:59")).toBe("draft");
  expect(await stateAt("2090-01-02T03:00")).toBe("open");
  expect(await stateAt("2090-01-09T02:59")).toBe("open");
  // No worker ran for a day.
  expect(await stateAt(day(10))).toBe("closed");
  expect(await db.run.count({ where: { cycleId } })).toBe(1);
  expect((await cycleRow(cycleId)).closedAt).toEqual(new Date("2090-01-09T03:00Z"));

  const runId = (await cycle.run()).id;
  await approveRelease({ ...asAdmin, runId });
  expect(await stateAt(day(11))).toBe("matched");
  await holdRelease(asAdmin);
  expect(await stateAt(day(12))).toBe("matched");
  expect(await countFilledSeats(north)).toBeNull();
  await takeMail();
  await approveRelease({ ...asAdmin, runId });
  expect(await stateAt(day(13))).toBe("published");

  expect(await getOwnPlacement({ ...ana, cycleId })).toEqual({ status: "placed-somewhere" });
  expect(await getOwnPlacement({ ...cy, cycleId })).toEqual({ status: "unplaced" });
  expect(await countFilledSeats(north)).toBe(1);
  expect(await getRoster(north)).toBeNull();
  const mail = await takeMail();
  expect(recipientsOf(mail)).toEqual(addressesOf(ana, cy, north));
  const textTo = ({ actor }) => mail.find(({ to }) => to === actor.email)!.text;
  expect(textTo(ana)).toBe(textTo(cy));

  await sweepAt(day(15));
  expect(await getOwnPlacement({ ...ana, cycleId })).toMatchObject({ program: "north", tier: 1 });
  expect(await getRoster(north)).toMatchObject([{ code: "ana" }]);
  expect(recipientsOf(await takeMail())).toEqual(addressesOf(ana, cy, north));
  await expect(releasePlaces(asAdmin)).rejects.toThrow(/already/);
});

test("the deadline binds with no worker, and moving it needs a reason that participants see", async () => {
  const cycle = await makeCycle();
  const { asAdmin, cycleId } = cycle;
  const [ana, north] = [await cycle.applicant("ana"), await cycle.staff("north")];
  await schedule(asAdmin, { closesAt: day(5) });
  const revision = await save(ana, [["south"]]);

  travelTo(day(5));
  await expect(save(ana, [["north"]])).rejects.toThrow(/deadline has passed/);
  await expect(submitList({ ...ana, revision })).rejects.toThrow(/deadline has passed/);
  await expect(applyToProgram({ ...north, ...ana, cycleId })).rejects.toThrow(/deadline/);
  expect((await getOwnApplicant({ ...ana, cycleId })).cycle.state).toBe("closed");
  expect((await getList({ ...ana, owner: { applicantId: ana.applicantId } })).isOpen).toBe(false);

  await takeMail();
  await expect(schedule(asAdmin, { closesAt: day(6) })).rejects.toMatchObject({ field: "reason" });
  await schedule(asAdmin, { closesAt: day(6), reason: "A power cut." });
  // A worker that saw the old deadline comes too late.
  await expect(closeOnSchedule(cycleId)).rejects.toThrow(/not due/);
  expect((await updatesFor(cycleId, ana))[0]).toMatch(/A power cut/);
  expect((await updatesFor(cycleId, north))[0]).toMatch(/A power cut/);
  await sweepAt(day(5));
  const mail = await takeMail();
  expect(recipientsOf(mail)).toEqual(addressesOf(ana, north));
  expect(mail[0].text).toMatch(/6 January 2090, 12:00 \(UTC\)[^]*A power cut/);
  expect(await submitList({ ...ana, revision })).toMatchObject({ status: "ok" });
});

test("reopening discards any run and approval, and keeps the seed", async () => {
  const cycle = await makeCycle();
  const { asAdmin, cycleId } = cycle;
  const ana = await cycle.applicant("ana");
  const { seed } = await cycleRow(cycleId);
  const reopen = (closesAt) => reopenCycle({ ...asAdmin, closesAt, reason: "A wrong capacity." });

  await closeCycle(asAdmin);
  const queued = await getLatestRun(asAdmin);
  await reopen(null);
  await executeRun({ runId: queued.id });
  expect(await db.placement.count({ where: { runId: queued.id } })).toBe(0);

  const discarded = (await cycle.closeAndRun()).id;
  await schedule(asAdmin, { releaseAt: day(3) });
  await approveRelease({ ...asAdmin, runId: discarded });
  await reopen(day(4));
  const reopened = { state: "open", seed, releaseAt: null, releaseRunId: null };
  expect(await cycleRow(cycleId)).toMatchObject(reopened);
  expect((await updatesFor(cycleId, ana))[0]).toMatch(/reopened.*discarded.*A wrong capacity/);

  await submitList({ ...ana, revision: await save(ana, [["south"]]) });
  const runId = (await cycle.closeAndRun()).id;
  await expect(publishCycle({ ...asAdmin, runId: discarded })).rejects.toThrow(/latest/);
  await publishCycle({ ...asAdmin, runId });
  const placed = await db.placement.findFirst({ where: { runId, applicantCode: "ana" } });
  expect(placed?.programCode).not.toBe("north");
  await expect(reopen(null)).rejects.toThrow(/published/);
});

test("reminders reach only those with something to submit: once by themselves, and on demand", async () => {
  const cycle = await makeCycle();
  const [ana, south] = [await cycle.applicant("ana"), await cycle.staff("south")];
  await Promise.all([cycle.applicant("ben"), cycle.staff("north")]);
  await schedule(cycle.asAdmin, { closesAt: day(10) });
  await save(ana, [["south"]]);
  await db.rankingList.update({ where: { id: south.listId }, data: { submittedAt: null } });
  await takeMail();

  await sweepAt(day(7));
  expect(await takeMail()).toEqual([]);
  await sweepAt(day(8));
  await sweepAt(day(9));
  expect(recipientsOf(await takeMail())).toEqual(addressesOf(ana, south));

  await sendReminder(cycle.asAdmin);
  await expect(sendReminder(cycle.asAdmin)).rejects.toThrow(/minutes ago/);
  expect(recipientsOf(await takeMail())).toEqual(addressesOf(ana, south));
});

test("the demo's own deadline stays ahead, and one that a visitor sets does not", async () => {
  const { asAdmin, cycleId } = await makeCycle();
  await db.cycle.update({ where: { id: cycleId }, data: { closesAt: new Date(`${day(2)}Z`) } });
  travelTo(day(20));
  await keepDemoOpen();
  await sweepAt(day(20));
  expect((await cycleRow(cycleId)).state).toBe("open");

  await schedule(asAdmin, { closesAt: day(21), reason: "Trying it out." });
  await keepDemoOpen();
  await sweepAt(day(21));
  expect((await cycleRow(cycleId)).state).toBe("closed");
});
