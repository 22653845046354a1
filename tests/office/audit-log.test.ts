import { expect, test } from "vitest";
import { getOwnVerification } from "@/lib/clearing/proofs/get-own-verification";
import { recordEvent } from "@/lib/core/events/record-event";
import { saveApplicant } from "@/lib/market/participants/save-applicant";
import { getList } from "@/lib/market/rankings/get-list";
import { openList, openListInput } from "@/lib/market/rankings/open-list";
import { inviteAdministrator } from "@/lib/office/accounts/administrators/invite-administrator";
import { chainEvents } from "@/lib/office/audit/chain-events";
import { listEvents } from "@/lib/office/audit/list-events";
import { verifyChain } from "@/lib/office/audit/verify-chain";
import { changeRules, changeRulesInput } from "@/lib/office/cycles/change-cycle";
import { db, transaction } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { makeCycle, makeUser } from "../support/cycles";
import { useDatabase } from "../support/database";
import { makeScoredCycle, ruleOf, sum } from "../support/fields";
import { forNeed, makeQuotaCycle } from "../support/seats";

useDatabase();

/** What only the database's owner can do. */
function behindTheTrigger(sql: string) {
  return transaction(async (tx) => {
    await tx.$executeRaw`SET LOCAL session_replication_role = replica`;
    await tx.$executeRawUnsafe(sql);
  });
}

test("an administrator on an institution's staff reads its list on the record", async () => {
  const cycle = await makeCycle();
  const { actor, programId } = await cycle.staff("north");
  const where = { cycleId: cycle.cycleId, action: "list.opened" };
  await getList({ actor, owner: { programId } });
  expect(await db.auditEvent.count({ where })).toBe(0);
  for (let visit = 0; visit < 2; visit++) {
    await getList({ actor: { ...actor, isAdministrator: true }, owner: { programId } });
  }
  expect(await db.auditEvent.count({ where })).toBe(1);
});

test("opening a list takes a reason, and both the log and the list's owner show it", async () => {
  const cycle = await makeCycle();
  const { cycleId, admin } = cycle;
  const ana = await cycle.applicant("ana");
  const ben = await cycle.applicant("ben");
  const request = { ownerId: ana.applicantId, reason: "100% at her request" };
  expect(openListInput.safeParse({ ...request, reason: " " }).success).toBe(false);
  await expect(openList({ ...request, actor: ben.actor })).rejects.toThrow(NotFoundError);
  expect((await openList({ ...request, actor: admin })).tiers).toEqual([["north"], ["south"]]);

  const openings = async ({ actor }: typeof ana) =>
    (await getOwnVerification({ actor, owner: { cycleId } })).openings;
  expect(await openings(ana)).toMatchObject([
    { by: "Admin", reason: request.reason, how: "single" },
  ]);
  expect(await openings(ben)).toEqual([]);
  for (const q of ["ANA", "%", "opened the list"]) {
    expect((await listEvents({ ...cycle.asAdmin, query: { q, page: 1 } })).rows).toMatchObject([
      { actor: "Admin", did: "opened the list of ana", details: `Reason: “${request.reason}”.` },
    ]);
  }
  const query = { q: "", page: 1 };
  await expect(listEvents({ actor: ana.actor, cycleId, query })).rejects.toThrow(NotFoundError);
  await expect(verifyChain({ actor: ana.actor, kept: null })).rejects.toThrow(NotFoundError);
});

test("the log does not tell where someone applied", async () => {
  const cycle = await makeCycle();
  const { actor, applicantId } = await cycle.applicant("ana");
  const details = { applicantId, programId: (await cycle.staff("north")).programId };
  await recordEvent(db, { actor, cycleId: cycle.cycleId, action: "application.made", details });
  const search = async (q: string) =>
    (await listEvents({ ...cycle.asAdmin, query: { q, page: 1 } })).rows;
  expect(await search("ana")).toMatchObject([{ did: "applied to a program", details: "" }]);
  expect(await search("north")).toEqual([]);
});

test("writers never wait for each other, and a late commit still joins the chain", async () => {
  const actor = await makeUser("Admin", true);
  const write = (details = {}) =>
    transaction((tx) => recordEvent(tx, { actor, action: "account.signed-in", details }));
  await transaction(async (tx) => {
    await recordEvent(tx, { actor, action: "account.signed-out" });
    await Promise.all(
      Array.from({ length: 60 }, (_, at) => (at % 10 ? write({ z: 0.1, é: [at] }) : chainEvents())),
    );
    await chainEvents();
  });
  await db.auditEvent.createMany({
    data: Array.from({ length: 2100 }, () => ({ action: "reminder.sent" })),
  });
  expect(await verifyChain({ actor, kept: null })).toMatchObject({
    status: "intact",
    length: await db.auditEvent.count(),
  });
});

test("the database refuses changes, and the chain shows those made around the refusal", async () => {
  const actor = await makeUser("Admin", true);
  await makeCycle();
  const before = await verifyChain({ actor, kept: null });
  if (before.status !== "intact") throw new Error("The chain starts out broken.");
  await recordEvent(db, { actor, action: "account.signed-in" });
  for (const sql of [
    `UPDATE "AuditEvent" SET action = 'x', position = -1, hash = 'x' WHERE position IS NULL`,
    `UPDATE "AuditEvent" SET hash = 'x' WHERE position = 1`,
    `DELETE FROM "AuditEvent"`,
    `TRUNCATE "AuditEvent"`,
  ]) {
    await expect(db.$executeRawUnsafe(sql)).rejects.toThrow(/append-only/);
  }

  const kept = before.fingerprint;
  expect((await verifyChain({ actor, kept })).status).toBe("intact");
  await behindTheTrigger(`DELETE FROM "AuditEvent" WHERE position >= ${before.length}`);
  expect(await verifyChain({ actor, kept })).toEqual({ status: "rewritten" });
  await behindTheTrigger(`DELETE FROM "AuditEvent" WHERE position = 2`);
  expect(await verifyChain({ actor, kept })).toEqual({ status: "broken", position: 2 });
  await behindTheTrigger(`UPDATE "AuditEvent" SET "actorId" = NULL WHERE position = 1`);
  expect(await verifyChain({ actor, kept })).toEqual({ status: "broken", position: 1 });
});

test("a change shows its values before and after, unless they are personal", async () => {
  const cycle = await makeCycle({ open: false });
  const { applicantId } = await cycle.applicant("ana");
  const rules = changeRulesInput.parse({ cycleId: cycle.cycleId, mechanism: "lottery", effort: 3 });
  await changeRules({ ...cycle.asAdmin, ...rules });
  const person = { code: null, name: "Ana Ruiz", email: null, latitude: null, longitude: null };
  await saveApplicant({ ...cycle.asAdmin, applicantId, ...person });
  const { rows } = await listEvents({ ...cycle.asAdmin, query: { q: "changed", page: 1 } });
  expect(rows.map(({ details }) => details)).toEqual([
    "Name changed. Email changed.",
    "Search effort: 3. Matching method: was “Tiered”, now “Lottery first”.",
  ]);
});

test("rules, fields and counts are told in the cycle's words, without keys", async () => {
  const cycle = await makeQuotaCycle({ settings: { kind: "admissions" } });
  await cycle.setSeats({ programs: [{ id: "north", reserves: forNeed({ seats: 1 }) }] });
  const { rows } = await listEvents({ ...cycle.asAdmin, query: { q: "", page: 1 } });
  const told = Object.fromEntries(rows.map(({ action, details }) => [action, details]));
  expect(told).toMatchObject({
    "market.imported": expect.stringMatching(/^3 candidates\. 2 programs\./),
    "values.loaded": "Field: “Exam”. 3 candidates.",
    "rule.changed": expect.stringMatching(/^Selection: was “.*Score.*”, now “.*Exam.*lottery”/),
    "seats.changed-for-program": expect.stringContaining("1 seat for “Need: High”"),
    "cycle.opened": "",
  });
  expect(rows.find(({ action }) => action === "cycle.opened")!.fingerprints).toMatch(/: \w{64}$/);
});

test("an invited administrator is named for as long as the log of mail keeps the address", async () => {
  const actor = await makeUser("Admin", true);
  const email = "new.colleague@example.org";
  await inviteAdministrator({ actor, email });
  const did = async (q) => (await listEvents({ actor, query: { q, page: 1 } })).rows[0].did;
  expect(await did("new.colleague")).toBe(`invited ${email} to be an administrator`);
  expect(await db.auditEvent.findMany({ where: { actorId: actor.id } })).toSatisfy((events) =>
    events.every(({ details }) => !JSON.stringify(details).includes("colleague")),
  );
  await db.mailLog.deleteMany({ where: { recipient: email } });
  expect(await did("invited")).toBe("invited someone to be an administrator");
});

test("where the lowest score is best, the score needed is told as people know it", async () => {
  const cycle = await makeScoredCycle({ rule: ruleOf([sum({ exam: "-1" })]) });
  await cycle.setRules({ programs: [{ id: "north", minimumScore: "-75" }] });
  const { rows } = await listEvents({ ...cycle.asAdmin, query: { q: "", page: 1 } });
  const { details } = rows.find(({ action }) => action === "rule.changed-for-program")!;
  expect(details).toContain("Score needed: at most 75.");
});
