import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { answerOffer } from "@/lib/clearing/offers/give-answers";
import { settleSilences } from "@/lib/clearing/offers/settle-silence";
import { exportBundle } from "@/lib/clearing/proofs/export-bundle";
import { getOwnVerification } from "@/lib/clearing/proofs/get-own-verification";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { executeWave } from "@/lib/clearing/waves/execute-wave";
import { startWave } from "@/lib/clearing/waves/start-wave";
import { operations } from "@/lib/edge/api/operations";
import { addStaffMember } from "@/lib/market/participants/add-staff-member";
import { changeStaffRole } from "@/lib/market/participants/change-staff-role";
import { correctParticipant } from "@/lib/market/participants/correct-participant";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { createInvitation } from "@/lib/office/accounts/joining/create-invitation";
import { exportInvitations } from "@/lib/office/accounts/joining/invite-everyone";
import { mailAnnouncements } from "@/lib/office/announcements/mail-announcements";
import { abandonCycle } from "@/lib/office/cycles/abandon-cycle";
import { copyCycle } from "@/lib/office/cycles/copy-cycle";
import { eraseCycle } from "@/lib/office/cycles/erase-cycle";
import { followSchedules } from "@/lib/office/cycles/follow-schedules";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { changeText } from "@/lib/office/letters/change-text";
import { countMail } from "@/lib/office/messages/count-mail";
import { mailInvitations } from "@/lib/office/messages/mail-group";
import { startNextRound } from "@/lib/office/rounds/start-next-round";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { getOwnResult } from "@/lib/outcome/results/get-own-result";
import { getRoster } from "@/lib/outcome/results/get-roster";
import { db, transaction } from "@/lib/platform/database";
import { makeCycle, smallMarket } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { fingerprint } from "../../support/fingerprint";
import { makeOffers } from "../../support/offers";
import { addressesOf, cycleRow, recipientsOf, save, schedule, takeMail } from "./support";

useDatabase();

const reason = "The wrong scores were loaded";
const abandon = (request, confirmation = "Test cycle") =>
  abandonCycle({ ...request, reason, confirmation });

const STAGES = {
  draft: async () => {},
  open: (cycle) => openCycle(cycle.asAdmin),
  closed: (cycle) => STAGES.open(cycle).then(() => closeCycle(cycle.asAdmin)),
  matched: (cycle) => STAGES.open(cycle).then(cycle.closeAndRun),
  published: (cycle) => STAGES.open(cycle).then(cycle.closeRunAndPublish),
};

test.each(Object.keys(STAGES))(
  "a cycle that is %s ends for good, and people are told",
  async (stage) => {
    const cycle = await makeCycle({ open: false });
    const { cycleId, asAdmin } = cycle;
    const [ana, north] = [await cycle.applicant("ana"), await cycle.staff("north")];
    const own = { actor: ana.actor, cycleId };
    await STAGES[stage](cycle);
    await expect(abandon(asAdmin, "Test")).rejects.toThrow("exactly");
    expect(await countMail({ ...asAdmin, mailing: { of: "abandonment" } })).toMatchObject({
      applicants: 1,
      staff: 1,
    });
    await abandon(asAdmin);

    const mail = await takeMail();
    expect(recipientsOf(mail)).toEqual(addressesOf(ana, north));
    expect(mail[0].text).toContain(reason);
    expect(mail[0].text).toContain(stage === "published" ? "are void" : "will have no results");
    const event = await db.auditEvent.findFirst({ where: { cycleId, action: "cycle.abandoned" } });
    expect(event).toMatchObject({ actorId: cycle.admin.id, details: { reason, stage } });

    const past = new Date(Date.now() - 1000);
    await db.cycle.update({
      where: { id: cycleId },
      data: { opensAt: past, closesAt: past, releaseAt: past },
    });
    const before = await fingerprint();
    await followSchedules();
    if (stage === "closed") expect((await cycle.run()).state).toBe("cancelled");
    const person = { ...asAdmin, name: "New", email: "new@example.org" };
    for (const change of [
      () => abandon(asAdmin),
      () => openCycle(asAdmin),
      () => schedule(asAdmin, {}),
      () => save(ana, []),
      () => addStaffMember({ ...person, institutionId: north.institutionId, role: "director" }),
      () => correctParticipant({ ...person, kind: "applicant", id: ana.applicantId }),
      () => createInvitation({ ...asAdmin, invitee: { applicantId: ana.applicantId } }),
      () => mailInvitations({ ...asAdmin, audience: "applicants" }),
      () => exportInvitations({ ...asAdmin, audience: "applicants" }),
    ]) {
      await expect(change(), String(change)).rejects.toThrow("was abandoned");
    }
    expect(await fingerprint()).toEqual(before);

    expect((await getOwnApplicant(own)).cycle).toMatchObject({
      state: "abandoned",
      abandoned: { reason },
    });
    expect(await getOwnPlacement(own)).toEqual({ status: "not-published", abandoned: { reason } });
    expect(await getRoster(north)).toBeNull();
    const { record, proof } = await getOwnVerification({ ...own, owner: { cycleId } });
    expect([record.revealed, proof?.result]).toEqual([null, undefined]);

    const status = operations.getStatus.reply.parse(await operations.getStatus.run(asAdmin));
    expect(status).toMatchObject({ state: "closed", publishedAt: null, abandoned: { reason } });
    await expect(operations.getResults.run(asAdmin)).rejects.toThrow("abandoned");

    const bundle = exportBundle({ ...asAdmin, pseudonymous: false, reason: "Inquiry" });
    await (stage === "published"
      ? expect(bundle).resolves.toContain("north")
      : expect(bundle).rejects.toThrow("abandoned"));
    const copy = await cycleRow(await copyCycle({ ...asAdmin, name: "Again" }));
    expect(copy).toMatchObject({ state: "draft", abandonedAt: null, voidRunId: null });
    await eraseCycle({ ...asAdmin, confirmation: "Test cycle" });
    expect(await db.applicant.count({ where: { cycleId } })).toBe(0);
  },
);

test("a change that races with abandoning waits for it, and is refused", async () => {
  const cycle = await makeCycle();
  const { cycleId, asAdmin } = cycle;
  const north = await cycle.staff("north");
  const { id: applicantId } = await db.applicant.update({
    where: { cycleId_code: { cycleId, code: "ben" } },
    data: { email: "ben@example.org" },
  });
  const person = { ...asAdmin, name: "New", email: "new@example.org" };
  const changes = [
    () => addStaffMember({ ...person, institutionId: north.institutionId, role: "director" }),
    () => changeStaffRole({ ...north, ...asAdmin, role: "coordinator" }),
    () => correctParticipant({ ...person, kind: "applicant", id: applicantId }),
    () => changeText({ ...asAdmin, key: "signature", text: "The dean" }),
    () => createInvitation({ ...asAdmin, invitee: { applicantId } }),
    () => mailInvitations({ ...asAdmin, audience: "applicants" }),
    () => exportInvitations({ ...asAdmin, audience: "applicants" }),
  ];
  const racers = await transaction(async (tx) => {
    // This holds abandoning up at its last step.
    await tx.$executeRaw`SELECT FROM "Cycle" WHERE id = ${cycleId} FOR NO KEY UPDATE`;
    const abandoning = abandon(asAdmin);
    const waiters = () => tx.$queryRaw`
      SELECT 1 FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))`;
    await expect.poll(waiters, { timeout: 10_000 }).toHaveLength(1);
    const started = [abandoning, mailAnnouncements(0), ...changes.map((change) => change())];
    const outcomes = started.map((work) => work.then(() => "done", String));
    await sleep(300);
    return outcomes;
  });
  expect(await Promise.all(racers)).toEqual([
    "done",
    "done",
    ...changes.map(() => expect.stringContaining("was abandoned")),
  ]);
  expect((await takeMail()).map(({ subject }) => subject)).toEqual([
    expect.stringContaining("abandoned"),
  ]);
});

test("places that were never released do not come out in a bundle", async () => {
  const cycle = await makeCycle({ settings: { twoStageRelease: true } });
  await cycle.closeRunAndPublish();
  await abandon(cycle.asAdmin);
  await expect(exportBundle({ ...cycle.asAdmin, pseudonymous: true, reason })).rejects.toThrow(
    "abandoned",
  );
});

test("waves, answers and mail that has not gone out yet all stop", async () => {
  const offers = await makeOffers();
  const ben = await offers.applicant("ben");
  await offers.answer("ben", "wait", "south");
  const waveId = await startWave(offers.asAdmin);
  await abandon(offers.asAdmin);
  expect((await takeMail()).map(({ subject }) => subject)).toEqual([
    expect.stringContaining("abandoned"),
  ]);
  const before = await fingerprint();
  await executeWave({ waveId });
  await settleSilences();
  const answer = {
    actor: ben.actor,
    cycleId: offers.cycleId,
    answer: "accept",
    programCode: "south",
  };
  await expect(answerOffer(answer)).rejects.toThrow("was abandoned");
  expect(await fingerprint()).toEqual(before);
});

test("a round falls with the one before it, and alone makes way for another", async () => {
  const east = { id: "east", capacity: 1, ranking: [] };
  const first = await makeCycle({
    market: { ...smallMarket, programs: [...smallMarket.programs, east] },
  });
  const own = { actor: (await first.applicant("cy")).actor, cycleId: first.cycleId };
  await first.closeRunAndPublish();
  const start = () =>
    startNextRound({ ...first.asAdmin, name: "Second", closesAt: "2999-01-01T12:00" });
  await abandon({ actor: first.admin, cycleId: await start() }, "Second");
  expect(await getOwnResult(own)).toMatchObject({
    placement: { status: "unplaced" },
    nextRound: undefined,
  });

  const again = await start();
  const { applicants } = await countMail({ ...first.asAdmin, mailing: { of: "abandonment" } });
  await abandon(first.asAdmin);
  expect(await cycleRow(again)).toMatchObject({ state: "abandoned", abandonReason: reason });
  // One more is of the round that was abandoned alone.
  expect([applicants, (await takeMail()).length]).toEqual([2, 3]);
  await eraseCycle({ ...first.asAdmin, confirmation: "Test cycle" });
  expect(await db.cycle.count({ where: { id: again } })).toBe(0);
});
