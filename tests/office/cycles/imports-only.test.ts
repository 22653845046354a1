import fs from "node:fs";
import { expect, test } from "vitest";
import { changeSafeguards } from "@/lib/clearing/proofs/change-safeguards";
import { getOwnVerification } from "@/lib/clearing/proofs/get-own-verification";
import { loadMarket } from "@/lib/market/imports/load-market";
import { createInvitation } from "@/lib/office/accounts/joining/create-invitation";
import { issueLink } from "@/lib/office/accounts/links";
import { changeKind } from "@/lib/office/cycles/change-kind";
import { deleteDraftCycle } from "@/lib/office/cycles/delete-draft-cycle";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { reopenCycle } from "@/lib/office/cycles/reopen-cycle";
import { runImported, takeRunBack } from "@/lib/office/cycles/run-imported";
import { startNextRound } from "@/lib/office/rounds/start-next-round";
import { getPublishedResult } from "@/lib/outcome/results/get-published-result";
import { db } from "@/lib/platform/database";
import { makeCycle, makeUser, smallMarket } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { cycleRow, recipientsOf, save, schedule, takeMail } from "./support";

useDatabase();

const makeImported = () => makeCycle({ open: false, settings: { importsOnly: true } });

test("it is run, corrected and run again with one lottery, and both runs are on the record", async () => {
  const cycle = await makeImported();
  const { asAdmin, cycleId } = cycle;
  const ana = await cycle.applicant("ana");
  await runImported(asAdmin);
  const first = await cycle.run();
  const { seed } = await cycleRow(cycleId);

  await takeRunBack({ ...asAdmin, reason: "South has three seats" });
  const [north, south] = smallMarket.programs;
  const applicants = [...smallMarket.applicants, { id: "di", ranking: [] }];
  await loadMarket({
    ...asAdmin,
    market: { applicants, programs: [north, { ...south, capacity: 3 }] },
  });
  await runImported(asAdmin);
  const second = await cycle.run();
  await expect(publishCycle({ ...asAdmin, runId: first.id })).rejects.toThrow("Only the latest");
  await publishCycle({ ...asAdmin, runId: second.id });

  expect((await getPublishedResult(asAdmin)).summary.placed).toBe(3);
  expect((await cycleRow(cycleId)).seed).toBe(seed);
  const { record } = await getOwnVerification({ actor: ana.actor, owner: { cycleId } });
  expect(record.closings.map(({ counts }) => counts)).toEqual([false, true]);
  const events = await db.auditEvent.findMany({
    where: { cycleId, action: "cycle.run" },
    orderBy: { id: "asc" },
  });
  expect(events.map(({ details }) => details)).toMatchObject(
    record.closings.map(({ digest }) => ({ digest, commitment: record.seedCommitment })),
  );
  await expect(takeRunBack({ ...asAdmin, reason: "Too late" })).rejects.toThrow("is over");

  const next = await startNextRound({ ...asAdmin, name: "Second", closesAt: null });
  expect(await cycleRow(next)).toMatchObject({ importsOnly: true, state: "draft", opensAt: null });
});

test("it never opens, and taking a run back is no way round the lottery or the record", async () => {
  const cycle = await makeImported();
  const { asAdmin } = cycle;
  await expect(openCycle(asAdmin)).rejects.toThrow("never opens");
  await expect(schedule(asAdmin, { closesAt: "2099-01-01T12:00" })).rejects.toThrow("no deadline");
  await runImported(asAdmin);
  await expect(reopenCycle({ ...asAdmin, closesAt: null, reason: "x" })).rejects.toThrow(
    "never opens",
  );
  await takeRunBack({ ...asAdmin, reason: "A slip" });

  const safeguards = { lotterySource: "Dice", openCutoffs: false, secondApproval: false };
  await expect(changeSafeguards({ ...asAdmin, ...safeguards })).rejects.toThrow("first run");
  await expect(deleteDraftCycle(asAdmin)).rejects.toThrow("stays on the record");
  await expect(changeKind({ ...asAdmin, kind: "residency", importsOnly: false })).rejects.toThrow(
    "lottery",
  );
  await expect(save(await cycle.applicant("ana"), [])).rejects.toThrow("not opened");
});

test("a cycle in which people rank cannot skip its opening", async () => {
  await expect(runImported((await makeCycle({ open: false })).asAdmin)).rejects.toThrow("only for");
});

test.each([true, false])(
  "only those who joined or were invited get mail (imports only: %s)",
  async (importsOnly) => {
    const applicants = ["joined", "invited", "listed", "moved"].map((id) => ({ id, ranking: [] }));
    const market = { applicants, programs: [{ id: "north", capacity: 1, ranking: [] }] };
    const cycle = await makeCycle({ market, open: !importsOnly, settings: { importsOnly } });
    const { asAdmin, cycleId, admin: actor } = cycle;
    const address = (code, email) =>
      db.applicant.update({ where: { cycleId_code: { cycleId, code } }, data: { email } });
    const joined = await cycle.applicant("joined");
    // An account from another cycle is no invitation to this one.
    await address("listed", (await makeUser("Listed")).email);
    for (const code of ["invited", "moved"]) {
      const { id: applicantId } = await address(code, `${code}@example.org`);
      await createInvitation({ actor, invitee: { applicantId } });
    }
    await address("moved", "elsewhere@example.org");
    const { institutionId } = await db.program.findFirstOrThrow({ where: { cycleId } });
    for (const name of ["asked", "unasked"]) {
      const { id } = await db.staffMember.create({
        data: { institutionId, name, email: `${name}@example.org` },
      });
      if (name === "asked") await createInvitation({ actor, invitee: { staffMemberId: id } });
    }
    await db.oneTimeLink.deleteMany();
    await takeMail();

    if (importsOnly) await runImported(asAdmin);
    const run = await (importsOnly ? cycle.run() : cycle.closeAndRun());
    await publishCycle({ ...asAdmin, runId: run.id });
    expect(recipientsOf(await takeMail())).toEqual(
      [joined.actor.email, "invited@example.org", "asked@example.org"].sort(),
    );
  },
);

test("an upgrade keeps mailing those who were invited before it", async () => {
  const { cycleId, admin: actor } = await makeCycle();
  await db.$executeRaw`UPDATE "Applicant" SET email = code || '@example.org' WHERE "cycleId" = ${cycleId}`;
  const [ana, ben] = await db.applicant.findMany({ where: { cycleId }, orderBy: { code: "asc" } });
  await createInvitation({ actor, invitee: { applicantId: ana.id } });
  await db.oneTimeLink.deleteMany();
  await issueLink(db, { purpose: "participant", applicantId: ben.id, listedEmail: ben.email });
  await db.applicant.updateMany({ data: { invitedEmail: null } });

  const folder = fs
    .readdirSync("prisma/migrations")
    .find((name) => name.endsWith("invited_addresses"));
  const migration = fs.readFileSync(`prisma/migrations/${folder}/migration.sql`, "utf8");
  for (const [update] of migration.matchAll(/^UPDATE[^;]*/gm)) await db.$executeRawUnsafe(update);
  const after = await db.applicant.findMany({ where: { cycleId }, orderBy: { code: "asc" } });
  expect(after.map(({ invitedEmail }) => invitedEmail)).toEqual([ana.email, ben.email, null]);
});
