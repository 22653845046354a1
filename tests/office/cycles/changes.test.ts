import { beforeEach, expect, test } from "vitest";
import { getOwnVerification } from "@/lib/clearing/proofs/get-own-verification";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { cycleRules } from "@/lib/core/cycles/cycle-settings";
import { announce } from "@/lib/core/news/announce";
import { applyToProgram } from "@/lib/market/applications/apply-to-program";
import { withdrawApplication } from "@/lib/market/applications/withdraw-application";
import { changeStaffRole } from "@/lib/market/participants/change-staff-role";
import { listParticipations } from "@/lib/market/participants/list-participations";
import { removeParticipant } from "@/lib/market/participants/remove-participant";
import { removeStaffMember } from "@/lib/market/participants/remove-staff-member";
import { saveProgram, saveProgramInput } from "@/lib/market/participants/save-program";
import {
  reinstateApplicant,
  withdrawApplicant,
} from "@/lib/market/participants/withdraw-applicant";
import { reinstateProgram, withdrawProgram } from "@/lib/market/participants/withdraw-program";
import { getList } from "@/lib/market/rankings/get-list";
import { mailAnnouncements } from "@/lib/office/announcements/mail-announcements";
import { changeRules } from "@/lib/office/cycles/change-cycle";
import { copyCycle } from "@/lib/office/cycles/copy-cycle";
import { reopenCycle } from "@/lib/office/cycles/reopen-cycle";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { db } from "@/lib/platform/database";
import { makeCycle } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { addressesOf, cycleRow, recipientsOf, save, submit, takeMail, updatesFor } from "./support";

useDatabase();
beforeEach(async () => void (await takeMail()));

/** Ben applied to north without ranking it, and north does not rank him. Cy did not apply. */
const market = {
  applicants: [
    { id: "ana", ranking: [["north"], ["south"]] },
    { id: "ben", ranking: [["south"]] },
    { id: "cy", ranking: [["south"]] },
  ],
  programs: [
    { id: "north", capacity: 1, ranking: [["ana"]] },
    { id: "south", capacity: 1, ranking: [["ana"], ["ben"], ["cy"]] },
  ],
};

async function makeCast(settings = {}) {
  const cycle = await makeCycle({ market });
  // Only now, since the market itself would break some of these rules.
  await db.cycle.update({ where: { id: cycle.cycleId }, data: cycleRules.parse(settings) });
  const [ana, ben, cy] = await Promise.all(["ana", "ben", "cy"].map(cycle.applicant));
  const [north, south] = [await cycle.staff("north"), await cycle.staff("south")];
  await applyToProgram({ ...north, actor: ben.actor, cycleId: cycle.cycleId });
  await takeMail();
  return { ...cycle, ana, ben, cy, north, south };
}

async function frozenMarket(cycleId: string) {
  return JSON.parse((await db.snapshot.findFirstOrThrow({ where: { cycleId } })).market);
}

test("each side's rules lock at opening and bind at submission, which is confirmed by mail", async () => {
  const { ana, south, asAdmin } = await makeCast({ applicantTies: "false", programListLimit: 2 });
  await expect(changeRules({ ...asAdmin, ...cycleRules.parse({}) })).rejects.toThrow(/is open/);
  const { rules } = await getList({ ...ana, owner: { applicantId: ana.applicantId } });
  expect(rules).toEqual({ allowTies: false, maxRanked: null });

  await expect(submit(ana, [["north", "south"]])).rejects.toThrow(/Split your first/);
  await expect(submit(south, [["ana", "ben"], ["cy"]])).rejects.toThrow(/at most 2/);
  expect(await takeMail()).toEqual([]);

  await submit(south, [["ana", "ben"]]);
  await submit(ana, [["south"], [], ["north"]]);
  const mail = await takeMail();
  expect(recipientsOf(mail)).toEqual(addressesOf(ana, south));
  const { text } = mail.find(({ to }) => to === ana.actor.email)!;
  expect(text).toMatch(/ranks 2 programs\./);
  expect(text).not.toMatch(/north|south/);
});

test("a program's news reaches all who applied alike, ranked or not, and nobody else", async () => {
  const { ana, ben, cy, north, south, cycleId, closeAndRun } = await makeCast();
  const setSeats = (capacity) =>
    saveProgram({
      actor: north.actor,
      ...saveProgramInput.parse({ ...north, name: "north", capacity }),
    });
  await setSeats(1);
  expect(await takeMail()).toEqual([]);
  await setSeats(3);
  expect(recipientsOf(await takeMail())).toEqual(addressesOf(ana, ben, north));
  await withdrawProgram({ ...north, reason: "Funding ended." });
  expect(recipientsOf(await takeMail())).toEqual(addressesOf(ana, ben, north));

  const updates = await updatesFor(cycleId, ana);
  expect(updates).toEqual([
    expect.stringMatching(/north has withdrawn.*Funding ended/),
    expect.stringMatching(/now 3. It was 1/),
  ]);
  expect(await updatesFor(cycleId, ben)).toEqual(updates);
  expect(await updatesFor(cycleId, cy)).toEqual([]);
  expect(await updatesFor(cycleId, south)).toEqual([]);
  await expect(applyToProgram({ ...north, ...cy, cycleId })).rejects.toThrow(/withdrawn/);

  const { id: runId } = await closeAndRun();
  const frozen = await frozenMarket(cycleId);
  expect(frozen.applicants[0].ranking).toEqual([["north"], ["south"]]);
  expect(frozen.programs[0]).toMatchObject({ id: "north", capacity: 0 });
  const placed = await db.placement.findMany({ where: { runId, programCode: { not: null } } });
  expect(placed).toMatchObject([{ applicantCode: "ana", programCode: "south" }]);
});

test("a withdrawn applicant enters the market with no list, and a reinstated one as before", async () => {
  const { ana, ben, north, south, admin, cycleId, closeAndRun } = await makeCast();
  await withdrawApplicant(ben);
  expect(recipientsOf(await takeMail())).toEqual(addressesOf(ben, north, south));
  expect(await updatesFor(cycleId, north)).toEqual([expect.stringMatching(/^ben has withdrawn/)]);
  expect(await updatesFor(cycleId, ana)).toEqual([]);
  await expect(withdrawApplicant(ben)).rejects.toThrow(/already/);
  await expect(save(ben, [])).rejects.toThrow(/withdrawal/);
  const { candidates } = await getList({ ...south, owner: { programId: south.programId } });
  expect(candidates.map(({ id }) => id)).toEqual(["ana", "cy"]);

  await withdrawApplicant({ ...ana, actor: admin });
  await reinstateApplicant({ ...ana, actor: admin });
  await withdrawProgram({ ...south, reason: "A slip." });
  await reinstateProgram({ ...south, actor: admin });
  expect((await closeAndRun()).state).toBe("verified");
  expect(await frozenMarket(cycleId)).toEqual({
    applicants: [market.applicants[0], { id: "ben", ranking: [] }, market.applicants[2]],
    programs: market.programs,
  });
  await expect(withdrawApplicant(ana)).rejects.toThrow(/closed/);
});

test("a list submitted during a withdrawal has an unsubmitted edit after the reinstatement", async () => {
  const { ben, south, admin } = await makeCast();
  const edited = async () =>
    (await db.rankingList.findMany({ where: { id: south.listId, edited: true } })).length;
  await withdrawApplicant(ben);
  await reinstateApplicant({ ...ben, actor: admin });
  expect(await edited()).toBe(0);
  await withdrawApplicant(ben);
  await submit(south, [["ben"], ["ana"]]);
  expect(await edited()).toBe(0);
  await reinstateApplicant({ ...ben, actor: admin });
  expect(await edited()).toBe(1);
});

test("a change of role takes effect at once, and a director cannot change their own", async () => {
  const { north, staff } = await makeCast();
  const colleague = await staff("north", "coordinator");
  await expect(changeStaffRole({ ...north, role: "coordinator" })).rejects.toThrow(/another/);
  await expect(submit(colleague, [["ben"]])).rejects.toThrow(/director/);
  await changeStaffRole({ ...colleague, actor: north.actor, role: "director" });
  expect(await submit(colleague, [["ben"]])).toMatchObject({ status: "ok" });
});

test.each([
  ["demote", (request) => changeStaffRole({ ...request, role: "coordinator" })],
  ["remove", removeStaffMember],
])("of two directors who %s each other at once, one remains", async (_verb, oust) => {
  const { staff } = await makeCycle({ market });
  let survivor = await staff("north");
  for (let attempt = 0; attempt < 5; attempt++) {
    const pair = [survivor, await staff("north")];
    const [first] = await Promise.allSettled(
      pair.map((target, index) => oust({ ...target, actor: pair[1 - index].actor })),
    );
    const where = { institutionId: survivor.institutionId, role: "director" as const };
    expect(await db.staffMember.count({ where })).toBe(1);
    survivor = pair[first.status === "fulfilled" ? 1 : 0];
  }
});

test("a copy has the rules, programs and staff, and nothing that anyone ranked", async () => {
  const { asAdmin, north } = await makeCast({ programTies: "false", twoStageRelease: true });
  const cycleId = await copyCycle({ ...asAdmin, name: "Next year" });
  const rules = { programTies: false, twoStageRelease: true };
  expect(await cycleRow(cycleId)).toMatchObject({ ...rules, state: "draft", seed: null });
  expect(await db.applicant.count({ where: { cycleId } })).toBe(0);
  const [{ cycle, institution }] = await listParticipations(north);
  expect(cycle.name).toBe("Next year");
  expect(
    await db.program.findMany({
      where: { institutionId: institution!.id },
      include: { list: true },
    }),
  ).toMatchObject([{ cycleId, code: "north", capacity: 1, list: { draft: [], submitted: null } }]);
});

test("several workers mail thousands of people exactly once each", async () => {
  const { cycleId } = await makeCycle();
  await takeMail();
  await db.$executeRaw`
    INSERT INTO "Applicant" (id, "cycleId", code, name, email, "invitedEmail")
    SELECT gen_random_uuid(), ${cycleId}, n, n, n || '@example.org', n || '@example.org'
    FROM generate_series(1, 4100) n`;
  await announce(db, cycleId, { kind: "published", inTwoStages: false });
  await Promise.all([mailAnnouncements(), mailAnnouncements(), mailAnnouncements()]);
  const recipients = recipientsOf(await takeMail());
  expect(recipients).toHaveLength(4100);
  expect(new Set(recipients).size).toBe(4100);
});

test("someone whom a submitted list still names cannot be deleted, which would break the match", async () => {
  const { cy, south, asAdmin, cycleId } = await makeCast();
  await submit(cy, []);
  await withdrawApplication({ ...cy, cycleId, programId: south.programId });
  const remove = () => removeParticipant({ ...asAdmin, kind: "applicant", id: cy.applicantId });
  await expect(remove()).rejects.toThrow("cannot be deleted");
  await submit(south, [["ana"]]);
  await remove();
  await closeCycle(asAdmin);
});

test("past the deadline, no closing counts until the worker has made one", async () => {
  const { ana, asAdmin, cycleId } = await makeCast();
  const verifyOverdue = async () => {
    await db.cycle.update({ where: { id: cycleId }, data: { closesAt: new Date(0) } });
    return getOwnVerification({ ...ana, owner: { cycleId } });
  };
  expect((await verifyOverdue()).proof).toBeNull();
  await closeCycle(asAdmin);
  await reopenCycle({ ...asAdmin, closesAt: null, reason: "A slip" });
  expect(await verifyOverdue()).toMatchObject({
    proof: null,
    record: { closings: [{ counts: false }] },
  });
});

test("an empty tier in a loaded market does not count towards the tier of a place", async () => {
  const { applicant, closeRunAndPublish, cycleId } = await makeCycle({
    market: {
      applicants: [{ id: "ana", ranking: [[], ["north"]] }],
      programs: [market.programs[0]],
    },
  });
  const ana = await applicant("ana");
  await closeRunAndPublish();
  expect(await getOwnPlacement({ ...ana, cycleId })).toMatchObject({ tier: 1 });
});

test("a name keeps its right-to-left letters, but cannot turn the words after it", () => {
  expect(saveProgramInput.shape.name.parse("طب \u202Eevil")).toBe("طب evil");
});
