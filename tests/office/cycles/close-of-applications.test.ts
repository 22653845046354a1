import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { applyToProgram } from "@/lib/market/applications/apply-to-program";
import { saveOwnValues, saveValues } from "@/lib/market/fields/save-values";
import { loadMarket } from "@/lib/market/imports/load-market";
import { joinCycle } from "@/lib/office/accounts/joining/join-cycle";
import { followSchedules } from "@/lib/office/cycles/follow-schedules";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { reopenCycle } from "@/lib/office/cycles/reopen-cycle";
import { db } from "@/lib/platform/database";
import { makeCycle, makeUser, smallMarket } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { addFields } from "../../support/fields";
import {
  addressesOf,
  cycleRow,
  recipientsOf,
  schedule,
  submit,
  takeMail,
  updatesFor,
} from "./support";

useDatabase();

const day = (number: number) => `2090-01-${String(number).padStart(2, "0")}T12:00`;
const travelTo = (number: number) => vi.setSystemTime(new Date(`${day(number)}Z`));
const TIMES = { applicationsCloseAt: day(10), closesAt: day(20) };

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(`${day(1)}Z`), shouldAdvanceTime: true });
  await db.cycle.deleteMany();
});
afterEach(() => vi.useRealTimers());

/** Dee and Eve have applied nowhere. */
async function scene({ open = true } = {}) {
  const cycle = await makeCycle({ open: false, settings: { allowSignUp: true } });
  const { cycleId, asAdmin } = cycle;
  for (const code of ["dee", "eve"]) {
    await db.applicant.create({
      data: { cycleId, code, name: code, list: { create: { cycleId } } },
    });
  }
  const [dee, eve] = [await cycle.applicant("dee"), await cycle.applicant("eve")];
  const [north, south] = [await cycle.staff("north"), await cycle.staff("south")];
  await schedule(asAdmin, TIMES);
  if (open) await openCycle(asAdmin);
  const apply = ({ actor }, { programId }) => applyToProgram({ actor, cycleId, programId });
  return { ...cycle, dee, eve, north, south, apply, opening: await takeMail() };
}

test("the time binds applicants with no worker, while ranking and the office's work go on", async () => {
  const { cycleId, asAdmin, dee, north, south, apply, opening } = await scene();
  expect(opening[0].text).toContain("Applications close on Tuesday 10 January 2090, 12:00");
  await addFields(cycleId);
  await apply(dee, north);
  travelTo(10);
  const closed = "Applications have closed.";
  await expect(apply(dee, south)).rejects.toThrow(closed);
  const values = { essay: "https://example.org/essay" };
  await expect(saveOwnValues({ ...dee, cycleId, values })).rejects.toThrow(closed);
  const newcomer = { actor: await makeUser("Newcomer"), cycleId, role: "applicant" };
  await expect(joinCycle(newcomer)).rejects.toThrow(closed);

  expect((await submit(dee, [["north"]])).status).toBe("ok");
  expect(await saveValues({ ...dee, ...asAdmin, values })).toEqual(values);
  const applicants = [...smallMarket.applicants, { id: "fay", ranking: [["south"]] }];
  await loadMarket({ ...asAdmin, market: { ...smallMarket, applicants } });
  expect(await db.application.count({ where: { applicant: { code: "fay" } } })).toBe(1);
});

test("it falls before the deadline, and moves with a reason that everyone reads", async () => {
  const { cycleId, asAdmin, dee, eve, north, south, apply } = await scene();
  const move = (to: string, reason = "") =>
    schedule(asAdmin, { ...TIMES, applicationsCloseAt: to, reason });
  travelTo(11);
  await expect(move(day(21), "Storm")).rejects.toThrow("must come after the close of applications");
  await expect(move(day(15))).rejects.toThrow("Say why");
  await move(day(10));
  expect(await takeMail()).toEqual([]);
  await move(day(15), "Storm");
  expect(recipientsOf(await takeMail())).toEqual(addressesOf(dee, eve, north, south));
  for (const reader of [dee, north]) {
    expect(await updatesFor(cycleId, reader)).toEqual([
      expect.stringMatching(/close of applications has changed.*Storm/),
    ]);
  }
  await apply(dee, south);
});

test("applicants are reminded once to apply, and later to submit only if they did apply", async () => {
  const { dee, eve, north, apply } = await scene();
  async function mailOn(number: number) {
    travelTo(number);
    await Promise.all([followSchedules(), followSchedules()]);
    return takeMail();
  }
  expect(await mailOn(7)).toEqual([]);
  const calls = await mailOn(8);
  expect(recipientsOf(calls)).toEqual(addressesOf(dee, eve));
  expect(calls[0].subject).toContain("Reminder to apply");
  await apply(dee, north);
  expect(await mailOn(9)).toEqual([]);
  const reminders = await mailOn(18);
  expect(recipientsOf(reminders)).toEqual(addressesOf(dee, north));
  expect(reminders.map(({ text }) => text).join()).not.toContain("Applications close");
});

test("a cycle does not open with applications closed, nor reopen with the times out of order", async () => {
  const late = await scene({ open: false });
  const early = await scene();
  await closeCycle(early.asAdmin);
  await reopenCycle({ ...early.asAdmin, closesAt: day(5), reason: "Too soon" });
  expect((await cycleRow(early.cycleId)).applicationsCloseAt).toBeNull();
  travelTo(11);
  await expect(openCycle(late.asAdmin)).rejects.toThrow("close of applications has already passed");
});
