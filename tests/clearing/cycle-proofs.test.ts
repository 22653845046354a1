import { expect, test } from "vitest";
import { approveResult } from "@/lib/clearing/proofs/approvals";
import { changeSafeguards, changeSafeguardsInput } from "@/lib/clearing/proofs/change-safeguards";
import { getCycleRecord } from "@/lib/clearing/proofs/cycle-record";
import { enterPublicValue } from "@/lib/clearing/proofs/enter-public-value";
import { exportBundle } from "@/lib/clearing/proofs/export-bundle";
import { getOwnVerification } from "@/lib/clearing/proofs/get-own-verification";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { auditBundle } from "@/lib/formats/proofs/audit-bundle";
import { hasPassed } from "@/lib/formats/proofs/findings";
import { checkPersonalProof } from "@/lib/formats/proofs/personal-proof";
import { submitList } from "@/lib/market/rankings/submit-list";
import { lotteryPositions } from "@/lib/matching/lottery/lottery";
import type { Market } from "@/lib/matching/market";
import { approveRelease } from "@/lib/office/cycles/approve-release";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { releasePlaces } from "@/lib/office/cycles/release-places";
import { reopenCycle } from "@/lib/office/cycles/reopen-cycle";
import { explainPlacement } from "@/lib/outcome/explanations/explain-placement";
import { explainSeats } from "@/lib/outcome/explanations/explain-seats";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { makeCycle, makeUser } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

async function safeguarded(safeguards: object, options: Parameters<typeof makeCycle>[0] = {}) {
  const cycle = await makeCycle({ ...options, open: false });
  const input = changeSafeguardsInput.parse({ cycleId: cycle.cycleId, ...safeguards });
  await changeSafeguards({ actor: cycle.admin, ...input });
  await openCycle(cycle.asAdmin);
  return cycle;
}

test("a receipt leads to the closing digest, the result digest and both bundles", async () => {
  const cycle = await makeCycle({ settings: { twoStageRelease: true } });
  const { cycleId, asAdmin } = cycle;
  const ben = await cycle.applicant("ben");
  const north = await cycle.staff("north");
  const asBen = { actor: ben.actor, owner: { cycleId } };
  const asNorth = { actor: north.actor, owner: { programId: north.programId } };
  const { revision } = await db.rankingList.findUniqueOrThrow({ where: { id: ben.listId } });
  const reply = await submitList({ ...ben, revision });
  const whileOpen = await getOwnVerification(asBen);
  const imported = (await getOwnVerification(asNorth)).receipt!;
  expect(reply).toMatchObject({ list: { submitted: { receipt: whileOpen.receipt!.digest } } });
  expect(whileOpen.proof).toBeNull();

  await cycle.closeRunAndPublish();
  const firstStage = await getOwnVerification(asBen);
  const { seed } = await db.cycle.findUniqueOrThrow({ where: { id: cycleId } });
  const others = await db.rankingList.findMany({ where: { cycleId, id: { not: ben.listId } } });
  for (const secret of [seed!, '"ana"', '"cy"', "placement", ...others.map(({ salt }) => salt)]) {
    expect(JSON.stringify(firstStage)).not.toContain(secret);
  }
  expect(JSON.stringify(await getCycleRecord(asAdmin))).not.toContain(seed);
  expect(await explainPlacement({ actor: ben.actor, cycleId })).toBeNull();
  expect(await explainSeats(north)).toBeNull();
  const bundle = (pseudonymous: boolean) =>
    exportBundle({ ...asAdmin, pseudonymous, reason: "Yearly audit" });
  await expect(bundle(true)).rejects.toThrow(/full result/);

  await releasePlaces(asAdmin);
  const { proof, record } = await getOwnVerification(asBen);
  const digests = {
    seed: whileOpen.record.seedCommitment,
    closing: firstStage.record.closings[0].digest,
    result: record.revealed!.resultDigest,
  };
  const own = checkPersonalProof(proof);
  expect(own.findings.map(({ status }) => status)).toEqual(["passed", "passed", "passed"]);
  expect(own.digests).toEqual({ ...digests, receipt: whileOpen.receipt!.digest });
  const program = (await getOwnVerification(asNorth)).proof!;
  expect(hasPassed(checkPersonalProof(program).findings)).toBe(true);
  expect(checkPersonalProof(program).digests.receipt).toBe(imported.digest);

  const result = proof!.result!;
  for (const forged of [
    { ...proof, member: { id: "ben", ranking: [["south"], ["north"]] } },
    { ...proof, closing: { ...proof!.closing, rules: { mechanism: "lottery" } } },
    { ...proof, result: { ...result, placement: { ...result.placement, program: "north" } } },
    { ...proof, result: { ...result, lottery: { ...result.lottery, secret: "luckier" } } },
    { ...proof, result: { ...result, placement: undefined } },
    { ...program, member: { ...program.member, capacity: 2 } },
  ]) {
    expect(hasPassed(checkPersonalProof(forged).findings)).toBe(false);
  }

  for (const pseudonymous of [false, true]) {
    const audit = await auditBundle(JSON.parse(await bundle(pseudonymous)));
    expect(hasPassed(audit.findings)).toBe(true);
    expect(audit.digests).toEqual(digests);
  }
  expect((await getOwnVerification(asBen)).openings).toMatchObject([
    { how: "pseudonymous-bundle", by: "Admin", reason: "Yearly audit" },
    { how: "bundle" },
  ]);

  await db.placement.updateMany({
    where: { run: { cycleId }, applicantCode: "ben" },
    data: { programCode: null },
  });
  expect(hasPassed(checkPersonalProof((await getOwnVerification(asBen)).proof).findings)).toBe(
    false,
  );
  await expect(bundle(false)).rejects.toThrow(/no longer/);
}, 60_000);

test("the run waits for the public value, which is entered once and survives reopening", async () => {
  const cycle = await safeguarded({ lotterySource: "Saturday's lottery" });
  const { cycleId, asAdmin } = cycle;
  const enter = (value: string, repeated = value) =>
    enterPublicValue({ ...asAdmin, value, repeated });
  await expect(enter("early")).rejects.toThrow(/open/);
  await expect(
    changeSafeguards({ actor: cycle.admin, ...changeSafeguardsInput.parse({ cycleId }) }),
  ).rejects.toThrow(/open/);
  await closeCycle(asAdmin);
  expect(await db.run.count({ where: { cycleId } })).toBe(0);
  await expect(enter("4 8 15", "4 8 16")).rejects.toThrow(/differ/);
  await enter("4  8\u200b 15");
  await expect(enter("16 23 42")).rejects.toThrow(/not waiting/);

  await reopenCycle({ ...asAdmin, closesAt: null, reason: "A late list" });
  await cycle.closeRunAndPublish();
  const [first, second] = await db.run.findMany({ where: { cycleId } });
  expect(second.options).toEqual(first.options);
  const { closings, revealed, lotteryValue } = await getCycleRecord(asAdmin);
  expect(closings.map(({ counts }) => counts)).toEqual([false, true]);
  expect(lotteryValue).toBe("4 8 15");
  expect(revealed!.seed).not.toBe(revealed!.secret);

  const bundle = JSON.parse(
    await exportBundle({ ...asAdmin, pseudonymous: false, reason: "Audit" }),
  );
  expect(hasPassed((await auditBundle(bundle)).findings)).toBe(true);
  bundle.lottery.value = "4 8 16";
  expect(hasPassed((await auditBundle(bundle)).findings)).toBe(false);
}, 60_000);

test("a run refuses lists that were changed in the database after closing", async () => {
  const cycle = await makeCycle();
  await closeCycle(cycle.asAdmin);
  await db.$executeRaw`
    UPDATE "Snapshot" SET market = replace(market, '"capacity":1', '"capacity":2')
    WHERE "cycleId" = ${cycle.cycleId}`;
  expect(await cycle.run()).toMatchObject({
    state: "failed",
    failure: expect.stringContaining("closing digest"),
  });
});

test("with two administrators required, nobody publishes on their own approval", async () => {
  const second = await makeUser("Second", true);
  const cycle = await safeguarded({ secondApproval: true });
  const reviewed = { ...cycle.asAdmin, runId: (await cycle.closeAndRun()).id };
  await approveResult(reviewed);
  await expect(publishCycle(reviewed)).rejects.toThrow(/Another administrator/);
  await db.cycle.update({
    where: { id: cycle.cycleId },
    data: { releaseAt: new Date(Date.now() + 3_600_000) },
  });
  await expect(approveRelease(reviewed)).rejects.toThrow(/Another administrator/);
  await publishCycle({ ...reviewed, actor: second });
  expect((await getCycleRecord(cycle.asAdmin)).revealed).not.toBeNull();
});

/** Whatever the lottery, one of ana and ben is placed at "tied" and the other nowhere. */
const wishes = [["shut", "silent", "picky"], ["tied"]];
const refusals: Market = {
  applicants: [
    { id: "ana", ranking: wishes },
    { id: "ben", ranking: wishes },
    { id: "star", ranking: [["picky"]] },
  ],
  programs: [
    { id: "shut", capacity: 0, ranking: [["ana", "ben"]] },
    { id: "silent", capacity: 3, ranking: [["star"]] },
    { id: "picky", capacity: 1, ranking: [["star"], ["ana", "ben"]] },
    { id: "tied", capacity: 1, ranking: [["ana", "ben"]] },
  ],
};

async function explainToLoser(openCutoffs: boolean, lotteryPerProgram = false) {
  const cycle = await safeguarded(
    { openCutoffs },
    { market: refusals, settings: { lotteryPerProgram } },
  );
  const { cycleId } = cycle;
  await cycle.closeRunAndPublish();
  const { applicantCode } = await db.placement.findFirstOrThrow({
    where: { run: { cycleId }, programCode: null },
  });
  const { actor } = await cycle.applicant(applicantCode);
  const explanation = (await explainPlacement({ actor, cycleId }))!;
  const why = Object.fromEntries(explanation.better.map(({ code, why }) => [code, why]));
  return { cycle, applicantCode, explanation, why };
}

test("by default, not being ranked and being outranked read exactly alike", async () => {
  const { cycle, applicantCode, explanation, why } = await explainToLoser(false);
  const undisclosed = { kind: "undisclosed" };
  expect(why).toEqual({
    shut: { kind: "no-seats" },
    silent: undisclosed,
    picky: undisclosed,
    tied: undisclosed,
  });

  const ids = refusals.applicants.map(({ id }) => id);
  const { seed } = (await getCycleRecord(cycle.asAdmin)).revealed!;
  const position = lotteryPositions(seed, ids)[ids.indexOf(applicantCode)];
  expect(explanation.lottery).toMatchObject({ position, outOf: 3 });

  const silent = await cycle.staff("silent");
  expect(await explainSeats(silent)).toEqual({
    seats: 3,
    filled: 0,
    ranked: 1,
    received: 0,
    allowsCouples: false,
    byRule: false,
    revertedTo: null,
  });
  for (const actor of [cycle.admin, (await cycle.staff("picky")).actor]) {
    const { programId } = silent;
    await expect(explainSeats({ actor, programId })).rejects.toThrow(NotFoundError);
    await expect(getOwnVerification({ actor, owner: { programId } })).rejects.toThrow(
      NotFoundError,
    );
    await expect(explainPlacement({ actor, cycleId: cycle.cycleId })).rejects.toThrow(
      NotFoundError,
    );
  }
  const asStaff = { actor: silent.actor, cycleId: cycle.cycleId };
  await expect(exportBundle({ ...asStaff, pseudonymous: true, reason: "Curious" })).rejects.toThrow(
    NotFoundError,
  );
});

test.each([false, true])(
  "open cut-offs give each reason (draw per program: %s)",
  async (perProgram) => {
    const { why } = await explainToLoser(true, perProgram);
    expect(why).toMatchObject({
      silent: { kind: "not-ranked" },
      picky: { kind: "below-cutoff", tier: 2, cutoff: { tier: 1 } },
      tied: { kind: "lost-lottery", tier: 1 },
    });
  },
);
