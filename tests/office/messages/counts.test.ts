import { beforeEach, expect, test } from "vitest";
import { releaseFromPlace } from "@/lib/clearing/steps/exceptions";
import { publishWave } from "@/lib/clearing/waves/publish-wave";
import { dismissFailedMail } from "@/lib/core/mail/dismiss-failed-mail";
import { resendFailedMail } from "@/lib/core/mail/resend-failed-mail";
import { viewOutbox } from "@/lib/core/mail/view-outbox";
import { removeParticipant } from "@/lib/market/participants/remove-participant";
import { saveProgram, saveProgramInput } from "@/lib/market/participants/save-program";
import { withdrawApplicant } from "@/lib/market/participants/withdraw-applicant";
import { viewInvitation } from "@/lib/office/accounts/joining/find-invitation";
import { mailAnnouncements } from "@/lib/office/announcements/mail-announcements";
import { abandonCycle } from "@/lib/office/cycles/abandon-cycle";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { sendReminder } from "@/lib/office/cycles/send-reminder";
import { countMail, countProgramMail } from "@/lib/office/messages/count-mail";
import { listApplicantMail } from "@/lib/office/messages/list-applicant-mail";
import { listMail } from "@/lib/office/messages/list-mail";
import {
  countGroupMail,
  inviteGroup,
  mailInvitations,
  remindGroup,
  writeToGroup,
} from "@/lib/office/messages/mail-group";
import { startNextRound } from "@/lib/office/rounds/start-next-round";
import { db } from "@/lib/platform/database";
import { makeCycle } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { makeScoredCycle } from "../../support/fields";
import { makeOffers } from "../../support/offers";
import { addressesOf, recipientsOf, save, schedule, takeMail } from "../cycles/support";

useDatabase();
beforeEach(async () => void (await takeMail()));

const market = {
  applicants: [
    { id: "ana", ranking: [["north"], ["south"]] },
    { id: "ben", ranking: [["south"]] },
    ...["invited", "listed", "unlisted"].map((id) => ({ id, ranking: [["north"]] })),
  ],
  programs: [
    { id: "north", capacity: 1, ranking: [["ana"]] },
    { id: "south", capacity: 3, ranking: [["ana"], ["ben"]] },
  ],
};

async function makeCast() {
  const cycle = await makeCycle({ market });
  const { cycleId, asAdmin } = cycle;
  const [ana, ben] = [await cycle.applicant("ana"), await cycle.applicant("ben")];
  const [north, south] = [await cycle.staff("north"), await cycle.staff("south")];
  const list = (code: string) =>
    db.applicant.update({
      where: { cycleId_code: { cycleId, code } },
      data: { email: `${code}@example.org` },
    });
  const [invited, listed] = [await list("invited"), await list("listed")];
  await takeMail();
  await inviteGroup({ ...asAdmin, group: { applicantIds: [invited.id] } });
  await takeMail();
  const setSeats = (program, name, capacity) =>
    saveProgram({ actor: cycle.admin, ...saveProgramInput.parse({ ...program, name, capacity }) });
  return { ...cycle, ana, ben, north, south, invited, listed, setSeats };
}

async function expectSent(count, messages: number) {
  const mail = await takeMail();
  expect([count.applicants + count.staff, mail.length]).toEqual([messages, messages]);
  return mail;
}

test("publishing says who is reached, and each message leads to its reader's page", async () => {
  const { asAdmin, cycleId, ana, north, closeRunAndPublish } = await makeCast();
  const count = await countMail({ ...asAdmin, mailing: { of: "everyone" } });
  expect(count).toMatchObject({
    applicants: 3,
    staff: 2,
    invitations: 1,
    uninvited: 1,
    noAddress: 1,
  });
  await closeRunAndPublish();
  const mail = await expectSent(count, 5);
  const linkTo = (email) => new URL(/^http.*/m.exec(mail.find(({ to }) => to === email)!.text)![0]);
  expect(linkTo(ana.actor.email).pathname).toBe(`/cycles/${cycleId}`);
  expect(linkTo(north.actor.email).pathname).toBe(`/institutions/${north.institutionId}`);
  const invitation = linkTo("invited@example.org");
  expect(invitation.searchParams.get("next")).toBe(`/cycles/${cycleId}`);
  expect(await viewInvitation(invitation.pathname.split("/")[2])).toMatchObject({
    name: "invited",
  });

  const rest = await countMail({ ...asAdmin, mailing: { of: "invitations", to: "uninvited" } });
  await mailInvitations({ ...asAdmin, audience: "uninvited" });
  expect(await expectSent(rest, 1)).toMatchObject([
    { to: "listed@example.org", text: expect.stringContaining("results are ready") },
  ]);

  const round = await countMail({ ...asAdmin, mailing: { of: "nextRound" } });
  await startNextRound({ ...asAdmin, name: "Second", closesAt: "2099-01-01T12:00" });
  await expectSent(round, 1);
});

test("reminders, changes of seats and withdrawals send what was counted", async () => {
  const { asAdmin, admin, ana, north, setSeats } = await makeCast();
  await save(ana, [["south"]]);
  const reminder = await countMail({ ...asAdmin, mailing: { of: "reminder" } });
  expect(reminder.names).toEqual(["ana"]);
  await sendReminder(asAdmin);
  await expectSent(reminder, 1);

  const seats = await countProgramMail({ ...north, changesRule: false });
  expect(seats).toMatchObject({ uninvited: 0, names: [] });
  await setSeats(north, "north", 2);
  await expectSent(seats, 3);

  const mailing = { of: "withdrawal" as const, applicantIds: [ana.applicantId] };
  const withdrawal = await countMail({ ...asAdmin, mailing });
  await withdrawApplicant({ ...ana, actor: admin });
  await expectSent(withdrawal, 3);
  await expectSent(await countMail({ ...asAdmin, mailing }), 0);
});

test("waves, exceptions and reminders to answer send what was counted", async () => {
  const offers = await makeOffers();
  const { asAdmin } = offers;
  const codes = (await db.applicant.findMany({ where: { cycleId: offers.cycleId } })).map(
    (a) => a.code,
  );
  for (const code of codes) await offers.applicant(code);
  await offers.staff("north");
  await offers.answer("ana", "decline", "north");
  await takeMail();
  async function expectCounted(count, act) {
    await act();
    expect(count.applicants).toBeGreaterThan(0);
    expect(await takeMail()).toHaveLength(count.applicants + count.staff);
  }
  const { waveId } = await offers.computeWave();
  await expectCounted(await countMail({ ...asAdmin, mailing: { of: "wave" } }), () =>
    publishWave({ ...asAdmin, waveId }),
  );
  const everyone = { ...asAdmin, group: { all: "applicants" as const } };
  const unanswered = await countGroupMail({ ...everyone, purpose: "remind" });
  expect(unanswered.names).not.toContain("ana");
  await expectCounted(unanswered, () => remindGroup(everyone));
  const { applicantCode } = await db.presentPlace.findFirstOrThrow({
    where: { programCode: "north" },
  });
  await expectCounted(
    await countMail({ ...asAdmin, mailing: { of: "exception", applicantCode } }),
    () => releaseFromPlace({ ...asAdmin, applicantCode, fromCode: "north", reason: "An appeal" }),
  );
});

test("changes close together wait, and give each person one message of what concerns them", async () => {
  const { admin, ana, ben, north, south, invited, setSeats } = await makeCast();
  await setSeats(north, "north", 2);
  await setSeats(south, "south", 4);
  await withdrawApplicant({ actor: admin, applicantId: invited.id });
  await mailAnnouncements();
  expect(await db.outboxMessage.count()).toBe(0);

  const mail = await takeMail();
  expect(recipientsOf(mail)).toEqual(
    [...addressesOf(ana, ben, north, south), invited.email].sort(),
  );
  const told = (email) =>
    mail
      .find(({ to }) => to === email)!
      .text.match(/\w+ (has changed|has withdrawn|are withdrawn)/g);
  expect(told(ana.actor.email)).toEqual(["north has changed", "south has changed"]);
  expect(told(ben.actor.email)).toEqual(["south has changed"]);
  expect(told(north.actor.email)).toEqual(["north has changed", "invited has withdrawn"]);
  expect(told(invited.email)).toEqual(["You are withdrawn"]);
});

test("a new deadline goes at once, and takes the waiting changes with it", async () => {
  const { asAdmin, ana, north, setSeats } = await makeCast();
  await setSeats(north, "north", 2);
  await schedule(asAdmin, { closesAt: "2099-01-01T12:00", releaseAt: "2099-02-01T12:00" });
  await mailAnnouncements();
  expect(await db.outboxMessage.count()).toBe(5);
  const { subject } = (await takeMail()).find(({ to }) => to === ana.actor.email)!;
  expect(subject).toMatch(/^The deadline has changed.*2 more changes/);
});

test("a change goes once its cycle is quiet, or at once in the last hour", async () => {
  const { cycleId, north, setSeats } = await makeCast();
  await setSeats(north, "north", 2);
  const createdAt = new Date(Date.now() - 121_000);
  await db.announcement.updateMany({ where: { mailedAt: null }, data: { createdAt } });
  await mailAnnouncements();
  expect(await db.outboxMessage.count()).toBe(3);
  await db.cycle.update({
    where: { id: cycleId },
    data: { closesAt: new Date(Date.now() + 600_000) },
  });
  await setSeats(north, "north", 3);
  await mailAnnouncements();
  expect(await db.outboxMessage.count()).toBe(6);
});

test("a group's message spares the uninvited and other cycles, and is logged without its link", async () => {
  const stranger = await (await makeCycle()).applicant("ana");
  const { asAdmin, cycleId, ana, north, invited, listed } = await makeCast();
  const applicantIds = [
    ana.applicantId,
    ana.applicantId,
    invited.id,
    listed.id,
    stranger.applicantId,
  ];
  const request = { ...asAdmin, group: { applicantIds } };
  const words = { subject: "Interviews", text: "Dear {name}.\r\n\r\nTwo." };
  const count = await countGroupMail({ ...request, purpose: "write" });
  expect(await writeToGroup({ ...request, ...words })).toBe(2);
  const mail = await expectSent(count, 2);
  expect(mail.map(({ text }) => text.split("\n\nTwo.\n\n")[0]).sort()).toEqual([
    "Dear ana.",
    "Dear invited.",
  ]);
  await expect(writeToGroup({ ...request, ...words, text: "Dear {nmae}" })).rejects.toThrow(
    "{nmae} is not a placeholder",
  );
  await expect(
    writeToGroup({ ...asAdmin, ...words, group: { applicantIds: [listed.id] } }),
  ).rejects.toThrow("nothing was sent");
  for (const field of ["subject", "text"]) {
    const pasted = { ...words, [field]: `https://example.org/sign-in/link/${"x".repeat(43)}` };
    await expect(writeToGroup({ ...request, ...pasted })).rejects.toMatchObject({ field });
  }
  await writeToGroup({ ...asAdmin, ...words, group: { institutionIds: [north.institutionId] } });
  expect(recipientsOf(await takeMail())).toEqual(addressesOf(north));

  const log = await listApplicantMail({ ...asAdmin, applicantId: invited.id });
  expect(log.map(({ subject }) => subject.split(/:| to /)[0])).toEqual([
    "Interviews",
    "You are invited",
  ]);
  expect(JSON.stringify(await db.mailLog.findMany())).not.toMatch(/http|invitation\//);
  await db.cycle.delete({ where: { id: cycleId } });
  expect(await db.mailLog.count({ where: { recipient: ana.actor.email } })).toBe(0);
});

test("an address that the office corrects is not mailed until it is invited, nor is an account's replaced", async () => {
  const { asAdmin, ana, invited } = await makeCast();
  const applicantIds = [ana.applicantId, invited.id];
  for (const id of applicantIds)
    await db.applicant.update({ where: { id }, data: { email: `${id}@example.org` } });
  await writeToGroup({ ...asAdmin, group: { applicantIds }, subject: "Hello", text: "One." });
  expect(recipientsOf(await takeMail())).toEqual(addressesOf(ana));
});

test("the log is searched and filtered, and shows a limited administrator their cycles alone", async () => {
  const [other, { admin, cycleId }] = [await makeCast(), await makeCast()];
  const query = { q: "INVITED@", page: 1, sort: "to", filters: { state: ["waiting"] } };
  const cyclesIn = async (request) =>
    (await listMail({ query, ...request })).rows.map((row) => row.cycleId);
  expect(await cyclesIn({ actor: admin, cycleId })).toEqual([cycleId]);
  expect(await cyclesIn({ actor: admin })).toContain(other.cycleId);
  const limited = { ...admin, isAdministrator: false, limitedTo: "cycles", cycleIds: [cycleId] };
  expect(await cyclesIn({ actor: limited })).toEqual([cycleId]);
  expect(
    await cyclesIn({ actor: admin, query: { ...query, filters: { state: ["sent"] } } }),
  ).toEqual([]);
});

test("a limited administrator sees and resends what failed in their cycle alone", async () => {
  const [other, { admin, asAdmin, cycleId }] = [await makeCast(), await makeCast()];
  for (const request of [other.asAdmin, asAdmin])
    await mailInvitations({ ...request, audience: "uninvited" });
  await db.outboxMessage.updateMany({ data: { failure: "Refused", failedAt: new Date() } });
  const actor = { ...admin, isAdministrator: false, limitedTo: "cycles", cycleIds: [cycleId] };
  expect(await viewOutbox({ actor, cycleId })).toMatchObject({ failed: 1, resendable: 1 });
  await expect(resendFailedMail({ actor })).rejects.toThrow("limited");
  expect(await resendFailedMail({ actor, cycleId })).toBe(1);
  expect(await viewOutbox({ actor: admin })).toMatchObject({ failed: 1, waiting: 1 });

  await db.outboxMessage.updateMany({ data: { failure: "Refused", dueAt: null } });
  await dismissFailedMail({ actor, cycleId });
  expect(await viewOutbox({ actor: admin })).toMatchObject({
    givenUp: 1,
    latestFailures: [{ applicant: { id: other.listed.id, cycleId: other.cycleId } }],
  });
});

test("whoever is invited after offers are out is told that their time is running", async () => {
  const { asAdmin, cycleId } = await makeOffers({ terms: { answerDays: 5 } });
  const where = { cycleId_code: { cycleId, code: "ana" } };
  await db.applicant.update({ where, data: { email: "late@example.org" } });
  await takeMail();
  await mailInvitations({ ...asAdmin, audience: "uninvited" });
  expect(await takeMail()).toMatchObject([
    { text: expect.stringContaining("within 5 days of being made, not of this message") },
  ]);
});

test("deleting one of a couple counts the message to the other, and a late invitation has the deadline", async () => {
  const { asAdmin, cycleId, ana, ben, listed } = await makeCast();
  await db.application.deleteMany({ where: { applicantId: listed.id } });
  await db.couple.create({ data: { cycleId, firstId: ana.applicantId, secondId: listed.id } });
  await schedule(asAdmin, { closesAt: "2099-01-01T12:00", reason: "A date at last" });
  await takeMail();
  await inviteGroup({ ...asAdmin, group: { applicantIds: [listed.id, ben.applicantId] } });
  expect((await takeMail())[0].text).toContain("Lists are due by Thursday 1 January 2099");
  const count = await countMail({ ...asAdmin, mailing: { of: "removal", applicantId: listed.id } });
  await removeParticipant({ ...asAdmin, kind: "applicant", id: listed.id });
  expect(recipientsOf(await expectSent(count, 1))).toEqual(addressesOf(ana));
});

test("the worker writes the rest of a large mailing: once each, before later news, and not once abandoned", async () => {
  const { asAdmin, cycleId } = await makeCycle({ open: false });
  await db.$executeRaw`
    INSERT INTO "Applicant" (id, "cycleId", code, name, email)
    SELECT gen_random_uuid(), ${cycleId}, n, n, n || '@example.org' FROM generate_series(1, 1002) n`;
  const invite = () => mailInvitations({ ...asAdmin, audience: "uninvited" });
  expect(await invite()).toBe(1002);
  expect(await db.outboxMessage.count()).toBeLessThan(1002);
  expect((await viewOutbox(asAdmin)).waiting).toBe(1002);
  expect(await countMail({ ...asAdmin, mailing: { of: "everyone" } })).toMatchObject({
    isInviting: true,
  });
  await openCycle(asAdmin);
  await mailAnnouncements(0);
  await invite();
  const subjects = (await takeMail()).map(({ subject }) => subject.slice(0, 15));
  for (const start of ["You are invited", "Ranking is open"])
    expect(subjects.filter((subject) => subject === start)).toHaveLength(1002);

  await mailInvitations({ ...asAdmin, audience: "applicants" });
  await abandonCycle({ ...asAdmin, reason: "A mistake", confirmation: "Test cycle" });
  expect((await viewOutbox(asAdmin)).waiting).toBe(0);
  await db.cycle.delete({ where: { id: cycleId } });
});

test("staff who have no list to submit are told whose lists are due", async () => {
  const cycle = await makeScoredCycle({ open: false });
  await cycle.setRules({ programs: [{ id: "south", rule: { method: "hand" } }] });
  const [north, south] = [await cycle.staff("north"), await cycle.staff("south")];
  await takeMail();
  await openCycle(cycle.asAdmin);
  const mail = await takeMail();
  const textTo = ({ actor }) => mail.find(({ to }) => to === actor.email).text;
  expect(textTo(north)).toContain("Applicants’ lists are due when");
  expect(textTo(south)).toContain("Lists are due when");
});
