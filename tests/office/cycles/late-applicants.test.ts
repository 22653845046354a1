import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { DAY } from "@/lib/core/durations";
import { applyToProgram } from "@/lib/market/applications/apply-to-program";
import { flagLateApplicants } from "@/lib/office/announcements/flag-late-applicants";
import { countOvertakenLists } from "@/lib/office/cycles/count-submissions";
import { sendReminder } from "@/lib/office/cycles/send-reminder";
import { getReadiness } from "@/lib/office/readiness/get-readiness";
import { db } from "@/lib/platform/database";
import { makeCycle } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { addressesOf, recipientsOf, submit, takeMail } from "./support";

useDatabase();

beforeEach(() => db.cycle.deleteMany());
afterEach(() => vi.useRealTimers());

/** Both programs have submitted. North has a colleague who was never invited. */
async function scene() {
  const cycle = await makeCycle();
  const { cycleId } = cycle;
  const north = await cycle.staff("north");
  await cycle.staff("south");
  const { institutionId, programId } = north;
  await db.staffMember.create({
    data: { institutionId, name: "Listed", email: "listed@example.org" },
  });
  await takeMail();
  async function arrive(code: string) {
    await db.applicant.create({
      data: { cycleId, code, name: code, list: { create: { cycleId } } },
    });
    const applicant = await cycle.applicant(code);
    await applyToProgram({ actor: applicant.actor, cycleId, programId });
    return applicant;
  }
  return { ...cycle, north, arrive };
}

async function flaggedMail() {
  await Promise.all([flagLateApplicants(), flagLateApplicants()]);
  return takeMail();
}

test("several arrivals make one message, to the staff who were invited", async () => {
  const { north, arrive } = await scene();
  expect(await flaggedMail()).toEqual([]);
  await arrive("dee");
  await arrive("eve");
  const mail = await flaggedMail();
  expect(recipientsOf(mail)).toEqual(addressesOf(north));
  expect(mail[0].text).toContain("north: 2 applicants not yet seen.");

  await arrive("fay");
  expect(await flaggedMail()).toEqual([]);
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 2 * DAY, shouldAdvanceTime: true });
  expect((await flaggedMail())[0].text).toContain("3 applicants");
  vi.setSystemTime(Date.now() + 2 * DAY);
  expect(await flaggedMail()).toEqual([]);
});

test("submitting again settles it, and the next arrival is flagged at once", async () => {
  const { north, arrive } = await scene();
  await arrive("dee");
  await flaggedMail();
  await submit(north, [["ana"]]);
  await takeMail();
  await arrive("eve");
  expect((await flaggedMail())[0].text).toContain("north: 1 applicant not yet seen.");
});

test("the reminder, the readiness report and the review all know of it", async () => {
  const { asAdmin, north, arrive } = await scene();
  const findings = async () =>
    (await getReadiness({ ...asAdmin, query: { q: "", page: 1 }, kind: "late-applicants" })).page
      .rows;
  expect(await findings()).toEqual([]);
  const dee = await arrive("dee");
  const finding = { code: "north", detail: "1 application arrived after the last submission." };
  expect(await findings()).toMatchObject([finding]);
  expect(await countOvertakenLists(asAdmin)).toBe(1);

  await sendReminder(asAdmin);
  const mail = await takeMail();
  expect(recipientsOf(mail)).toEqual(addressesOf(dee, north));
  expect(mail.filter(({ text }) => /new\sapplicants/.test(text))).toMatchObject([
    { to: north.actor.email },
  ]);

  await closeCycle(asAdmin);
  expect(await findings()).toMatchObject([finding]);
  expect(await flaggedMail()).toEqual([]);
});

test("nobody is late for a program that goes by a rule", async () => {
  const { asAdmin, north, arrive } = await scene();
  await arrive("dee");
  await db.program.update({
    where: { id: north.programId },
    data: { choiceRule: { method: "everyone" } },
  });
  expect(await flaggedMail()).toEqual([]);
  expect(await countOvertakenLists(asAdmin)).toBe(0);
});
