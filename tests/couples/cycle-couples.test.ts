import { expect, test } from "vitest";
import { getOwnCouple } from "@/lib/couples/get-own-couple";
import { namePartner, unlinkCouple } from "@/lib/couples/link-couple";
import { draftJointList, saveJointList } from "@/lib/couples/save-joint-list";
import { listInvolvedCouples, separateCouple } from "@/lib/couples/separate-couples";
import { submitJointList } from "@/lib/couples/submit-joint-list";
import { closeCycle } from "@/lib/cycles/close-cycle";
import { copyCycle } from "@/lib/cycles/copy-cycle";
import { countSubmissions } from "@/lib/cycles/count-submissions";
import { getCycle } from "@/lib/cycles/get-cycle";
import { checkPersonalProof } from "@/lib/formats/proofs/personal-proof";
import { loadMarket } from "@/lib/imports/load-market";
import { withdrawApplicant } from "@/lib/participants/withdraw-applicant";
import { withdrawProgram } from "@/lib/participants/withdraw-program";
import { db } from "@/lib/platform/database";
import { getOwnVerification } from "@/lib/proofs/get-own-verification";
import { examineCycle } from "@/lib/readiness/examine-cycle";
import { fillRows } from "@/lib/reports/report-rows";
import { readReversions, setReversion } from "@/lib/reversions/set-reversion";
import { freezeMarket } from "@/lib/runs/freeze-market";
import { retryRun } from "@/lib/runs/retry-run";
import { makeCycle, smallMarket } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

async function linked() {
  const cycle = await makeCycle();
  const { cycleId } = cycle;
  await db.cycle.update({ where: { id: cycleId }, data: { allowCouples: true } });
  const [ana, ben, cy] = await Promise.all(
    ["ana", "ben", "cy"].map(async (code) => ({ ...(await cycle.applicant(code)), cycleId })),
  );
  await namePartner({ ...ana, partnerCode: "ben" });
  expect(await getOwnCouple(ana)).toMatchObject({ invited: "ben", joint: null });
  await namePartner({ ...ben, partnerCode: "ana" });
  const { coupleId } = (await getOwnCouple(ana)).joint!;
  await draftJointList({ ...ana, coupleId, withUnplaced: true });
  const submit = (who: typeof ana, revision = 1) => submitJointList({ ...who, coupleId, revision });
  const frozen = async () => (await freezeMarket(db, cycleId)).couples;
  return { ...cycle, ana, ben, cy, coupleId, submit, frozen };
}

test("a joint list counts only once both submit the same version", async () => {
  const { ana, ben, cy, coupleId, submit, frozen, asAdmin } = await linked();
  await submit(ana);
  await submit(ana);
  expect(await frozen()).toBeUndefined();
  const save = (members: string[], who = ben) =>
    saveJointList({ ...who, coupleId, revision: 1, tiers: [{ name: "", members }] });
  for (const bad of ["[null,null]", '["west",null]', "north"])
    await expect(save([bad])).rejects.toThrow("cannot be ranked");
  await expect(save([], cy)).rejects.toThrow("link has ended");
  await save(['["south",null]']);
  expect((await submit(ana)).status).toBe("conflict");
  await submit(ben, 2);
  expect(await frozen()).toBeUndefined();
  await submit(ana, 2);
  expect(await frozen()).toEqual([{ members: ["ana", "ben"], ranking: [[["south", null]]] }]);
  await draftJointList({ ...ana, coupleId, withUnplaced: false });
  expect((await countSubmissions(asAdmin)).applicants).toEqual({
    total: 3,
    submitted: 3,
    edited: 2,
  });
  const { findings } = await examineCycle(await getCycle(asAdmin));
  expect(findings.filter(({ kind }) => kind === "edited").map(({ code }) => code)).toEqual([
    "ana",
    "ben",
  ]);
});

test("unlinking and withdrawal end the link", async () => {
  for (const end of [unlinkCouple, withdrawApplicant]) {
    const { ana, ben } = await linked();
    await end(ben);
    expect((await getOwnCouple(ana)).joint).toBeNull();
  }
});

test("a couple can check its receipt, also after being matched separately", async () => {
  const { ana, ben, coupleId, submit, asAdmin, cycleId, run } = await linked();
  await submit(ana);
  await submit(ben);
  await closeCycle(asAdmin);
  async function verify() {
    const { proof, receipt } = await getOwnVerification({ actor: ben.actor, owner: { cycleId } });
    const { findings, digests } = checkPersonalProof(proof);
    expect([findings[0].status, digests.receipt]).toEqual(["passed", receipt!.digest]);
    return proof!.member.couple;
  }
  expect(await verify()).toBeDefined();
  const separation = { ...asAdmin, coupleId, reason: "Agreed by phone" };
  await expect(separateCouple(separation)).rejects.toThrow("Only a couple");
  const outcome = { status: "none-exists", couplesInvolved: [["ana", "ben"]] };
  await db.run.updateMany({ where: { cycleId }, data: { state: "unsolved", outcome } });
  expect(await listInvolvedCouples(asAdmin)).toMatchObject([{ id: coupleId }]);
  await expect(retryRun(asAdmin)).rejects.toThrow("would fail again");
  await separateCouple(separation);
  expect((await run()).state).toBe("verified");
  expect(await verify()).toBeUndefined();
});

test("imports carry couples and reversions", async () => {
  const { asAdmin, cycleId } = await makeCycle({ open: false });
  const couples = [{ members: ["ana", "cy"], ranking: [[["north", null]]] }] as const;
  const programs = [{ ...smallMarket.programs[0], revertsTo: "south" }, smallMarket.programs[1]];
  const market = { ...smallMarket, programs, couples };
  await expect(loadMarket({ ...asAdmin, market })).rejects.toThrow("do not allow");
  await db.cycle.update({ where: { id: cycleId }, data: { allowCouples: true } });
  await loadMarket({ ...asAdmin, market });
  await loadMarket({ ...asAdmin, market });
  expect(await freezeMarket(db, cycleId)).toMatchObject(market);
});

test("reversions refuse loops, are copied, and lapse on withdrawal", async () => {
  const { staff, asAdmin, cycleId } = await makeCycle();
  const [north, south] = [await staff("north"), await staff("south")];
  await expect(
    setReversion({ ...north, actor: south.actor, revertsTo: "south" }),
  ).rejects.toThrow();
  const both = await Promise.allSettled([
    setReversion({ ...north, revertsTo: "south" }),
    setReversion({ ...south, revertsTo: "north" }),
  ]);
  expect(both.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  const copy = await copyCycle({ ...asAdmin, name: "Next year" });
  expect(await readReversions(db, copy)).toEqual(await readReversions(db, cycleId));
  await withdrawProgram({ ...south, reason: "Closed" });
  expect((await freezeMarket(db, cycleId)).programs.some(({ revertsTo }) => revertsTo)).toBe(false);
});

test("reports count seats where they ended up", async () => {
  const { closeAndRun, cycleId } = await makeCycle();
  const { id } = await closeAndRun();
  await db.seatMove.create({ data: { runId: id, fromCode: "north", toCode: "south", seats: 1 } });
  expect(await db.$queryRaw`${fillRows({ id, cycleId })} ORDER BY code`).toMatchObject([
    { seats: 0, passed: 1, passedTo: "south" },
    { seats: 2, received: 1 },
  ]);
});
