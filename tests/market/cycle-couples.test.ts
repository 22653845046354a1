import { expect, test } from "vitest";
import { getOwnVerification } from "@/lib/clearing/proofs/get-own-verification";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { freezeMarket } from "@/lib/clearing/runs/freeze-market";
import { separateCouple } from "@/lib/clearing/runs/separate-couples";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { checkPersonalProof } from "@/lib/formats/proofs/personal-proof";
import { getCoupleRequest } from "@/lib/market/couples/get-couple-request";
import { getOwnCouple } from "@/lib/market/couples/get-own-couple";
import { declinePartner, namePartner, unlinkCouple } from "@/lib/market/couples/link-couple";
import { draftJointList, saveJointList } from "@/lib/market/couples/save-joint-list";
import { submitJointList } from "@/lib/market/couples/submit-joint-list";
import { loadMarket } from "@/lib/market/imports/load-market";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { getOwnProgress } from "@/lib/market/participants/get-own-progress";
import { withdrawApplicant } from "@/lib/market/participants/withdraw-applicant";
import { reinstateProgram, withdrawProgram } from "@/lib/market/participants/withdraw-program";
import { getList } from "@/lib/market/rankings/get-list";
import { readReversions, setReversion } from "@/lib/market/reversions/set-reversion";
import { abandonCycle } from "@/lib/office/cycles/abandon-cycle";
import { copyCycle } from "@/lib/office/cycles/copy-cycle";
import { countSubmissions } from "@/lib/office/cycles/count-submissions";
import { sendReminder } from "@/lib/office/cycles/send-reminder";
import { examineCycle } from "@/lib/office/readiness/examine-cycle";
import { db, Prisma } from "@/lib/platform/database";
import { addressesOf, recipientsOf, takeMail } from "../office/cycles/support";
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
  expect([await getCoupleRequest(ana), await getCoupleRequest(ben)]).toEqual([null, "accept"]);
  await namePartner({ ...ben, partnerCode: "ana" });
  const { coupleId } = (await getOwnCouple(ana)).joint!;
  await draftJointList({ ...ana, coupleId, withUnplaced: true, revision: 0 });
  const submit = (who: typeof ana, revision = 1) => submitJointList({ ...who, coupleId, revision });
  const frozen = async () => (await freezeMarket(db, cycleId)).couples;
  return { ...cycle, ana, ben, cy, coupleId, submit, frozen };
}

test("a joint list counts only once both submit the same version", async () => {
  const { ana, ben, cy, coupleId, submit, frozen, asAdmin } = await linked();
  await submit(ana);
  await submit(ana);
  expect([await getCoupleRequest(ana), await getCoupleRequest(ben)]).toEqual([null, "submit"]);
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
  const redraft = (revision: number) =>
    draftJointList({ ...ana, coupleId, withUnplaced: false, revision });
  await expect(redraft(1)).rejects.toThrow("ben has changed the joint list");
  await redraft(2);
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

test("a couple can check its receipt, and is not separated without cause", async () => {
  const { ana, ben, coupleId, submit, asAdmin, cycleId } = await linked();
  await submit(ana);
  await submit(ben);
  await closeCycle(asAdmin);
  const { proof, receipt } = await getOwnVerification({ actor: ben.actor, owner: { cycleId } });
  const { findings, digests } = checkPersonalProof(proof);
  expect([findings[0].status, digests.receipt]).toEqual(["passed", receipt!.digest]);
  expect(proof).toMatchObject({
    member: { couple: {} },
    closing: { rules: { allowCouples: true } },
  });
  await expect(separateCouple({ ...asAdmin, coupleId, reason: "None" })).rejects.toThrow(
    "Only a couple",
  );
});

test("both are reminded until both have submitted, and staff hear of none of it", async () => {
  const { ana, ben, submit, asAdmin, staff, cycleId } = await linked();
  const north = await staff("north");
  await submit(ana);
  expect(recipientsOf(await takeMail())).toContain(north.actor.email);
  await sendReminder(asAdmin);
  expect(recipientsOf(await takeMail())).toEqual(addressesOf(ana, ben));
  await submit(ben);
  expect(recipientsOf(await takeMail())).toEqual(addressesOf(ana, ben));
  await db.announcement.deleteMany({ where: { cycleId } });
  await sendReminder(asAdmin);
  expect(await takeMail()).toEqual([]);
  await unlinkCouple(ana);
  expect(recipientsOf(await takeMail())).toEqual(addressesOf(ana, ben));
});

test("reversions refuse loops, are copied, and lapse on withdrawal", async () => {
  const { staff, asAdmin, admin, cycleId } = await makeCycle();
  const [north, south] = [await staff("north"), await staff("south")];
  await expect(
    setReversion({ ...north, actor: south.actor, revertsTo: "south" }),
  ).rejects.toThrow();
  await expect(setReversion({ ...north, revertsTo: "south" })).rejects.toThrow("match office");
  const both = await Promise.allSettled([
    setReversion({ ...north, actor: admin, revertsTo: "south" }),
    setReversion({ ...south, actor: admin, revertsTo: "north" }),
  ]);
  expect(both.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  const copy = await copyCycle({ ...asAdmin, name: "Next year" });
  expect(await readReversions(db, copy)).toEqual(await readReversions(db, cycleId));
  await withdrawProgram({ ...south, reason: "Closed" });
  expect((await freezeMarket(db, cycleId)).programs.some(({ revertsTo }) => revertsTo)).toBe(false);
});

test("pairs that return with a reinstated program can be submitted", async () => {
  const { ana, ben, submit, frozen, staff, admin } = await linked();
  const south = { ...(await staff("south")), actor: admin, reason: "No funds" };
  await withdrawProgram(south);
  for (const member of [ana, ben]) await submit(member);
  expect(JSON.stringify(await frozen())).not.toContain("south");
  await reinstateProgram(south);
  expect((await getOwnProgress(ana)).listStatus).toBe("edited");
  for (const member of [ana, ben]) await submit(member);
  expect(JSON.stringify(await frozen())).toContain("south");
});

test("pairs that only one partner saw do not count", async () => {
  const { ana, ben, submit, frozen, staff, admin } = await linked();
  const south = { ...(await staff("south")), actor: admin, reason: "No funds" };
  await withdrawProgram(south);
  await submit(ana);
  await reinstateProgram(south);
  expect(await getCoupleRequest(ben)).toBeNull();
  expect(await submit(ben)).toMatchObject({ list: { awaiting: "partner" } });
  expect(await frozen()).toBeUndefined();
  await submit(ana);
  expect(JSON.stringify(await frozen())).toContain("south");
});

test("partners with one name are told apart", async () => {
  const { ana, ben, coupleId, cycleId } = await linked();
  await db.applicant.updateMany({ where: { cycleId }, data: { name: "ana" } });
  const namesake = { ...ben, actor: { ...ben.actor, name: "ana" } };
  const redraft = (who) => draftJointList({ ...who, coupleId, withUnplaced: false, revision: 0 });
  await expect(redraft(namesake)).rejects.toThrow("has changed the joint list");
  await redraft(ana);
  expect((await getOwnCouple(ana)).joint!.names).toEqual(["ana (ana)", "ana (ben)"]);
});

test("a member without a list of their own to fall back on is told so", async () => {
  const { ana, ben, submit } = await linked();
  const data = { submitted: Prisma.DbNull, submittedAt: null, edited: true };
  await db.rankingList.update({ where: { id: ana.listId }, data });
  for (const member of [ana, ben]) await submit(member);
  expect((await getOwnApplicant(ana)).couple).toBe("submitted");
  expect((await getOwnProgress(ana)).hasOwnList).toBe(false);
  expect((await getOwnProgress(ben)).hasOwnList).toBe(true);
  await takeMail();
  await unlinkCouple(ben);
  const warned = (await takeMail()).filter((mail) => /cannot be placed/.test(JSON.stringify(mail)));
  expect(recipientsOf(warned)).toEqual(addressesOf(ana));
});

test("linking is no way round the limit on the length of a list", async () => {
  const { ana, submit, cycleId, asAdmin } = await linked();
  await db.cycle.update({ where: { id: cycleId }, data: { applicantListLimit: 1 } });
  await expect(submit(ana)).rejects.toThrow("at most 1 program");
  const couple = { members: ["ana", "ben"], ranking: [[["north", null]], [["south", null]]] };
  const applicants = smallMarket.applicants.map(({ id }) => ({ id, ranking: [] }));
  const market = { ...smallMarket, applicants, couples: [couple] };
  await expect(loadMarket({ ...asAdmin, market })).rejects.toThrow("at most 1 program");
});

test("an own list says when a joint list, a withdrawal or abandoning sets it aside", async () => {
  const { asAdmin, ana, ben, submit } = await linked();
  const setAside = async () =>
    (await getList({ ...ana, owner: { applicantId: ana.applicantId } })).setAside;
  await submit(ana);
  expect(await setAside()).toBeUndefined();
  await submit(ben);
  expect(await setAside()).toBe("joint");
  await withdrawApplicant(ana);
  expect(await setAside()).toBe("withdrawn");
  await abandonCycle({ ...asAdmin, reason: "Botched", confirmation: "Test cycle" });
  expect(await setAside()).toBe("abandoned");
});

async function unlinked(...codes: string[]) {
  const applicants = codes.map((id) => ({ id, ranking: [] }));
  const market = { applicants, programs: [{ id: "north", capacity: 1, ranking: [] }] };
  const { cycleId, applicant } = await makeCycle({ market, settings: { allowCouples: true } });
  const people = [];
  for (const code of codes) people.push({ ...(await applicant(code)), cycleId });
  return people;
}

const inviters = async (person) => (await getOwnCouple(person)).invitedBy.map(({ code }) => code);

test("an id in another case reaches its only owner, and the inviter learns nothing", async () => {
  const [a1, a3, upper, lower] = await unlinked("A1", "A3", "XY", "xy");
  for (const [partnerCode, reached] of [
    ["Xy", []],
    ["xy", [lower]],
    ["a_", []],
    ["a1", []],
    ["a3", [a3]],
  ]) {
    await namePartner({ ...a1, partnerCode });
    expect((await getOwnCouple(a1)).invited).toBe(partnerCode);
    for (const person of [a1, a3, upper, lower])
      expect(await inviters(person)).toEqual(reached.includes(person) ? ["A1"] : []);
  }
  expect(await getCoupleRequest(a3)).toBe("accept");
  await namePartner({ ...a3, partnerCode: "a1" });
  expect((await getOwnCouple(a1)).joint).not.toBeNull();
});

test("only the one invited can decline, and other invitations stay", async () => {
  const [ana, ben, cy] = await unlinked("ana", "ben", "cy");
  for (const person of [ana, cy]) await namePartner({ ...person, partnerCode: "BEN" });
  await declinePartner({ ...cy, partnerCode: "ana" });
  expect(await inviters(ben)).toEqual(["ana", "cy"]);
  await declinePartner({ ...ben, partnerCode: "ana" });
  expect([await inviters(ben), (await getOwnCouple(ana)).invited]).toEqual([["cy"], null]);
});

test("a member's own receipt is known as that of the list that did not count", async () => {
  const { ana, ben, submit, asAdmin, cycleId } = await linked();
  const verify = () => getOwnVerification({ actor: ben.actor, owner: { cycleId } });
  const own = (await verify()).receipt!.digest;
  await submit(ana);
  await submit(ben);
  await closeCycle(asAdmin);
  expect(await verify()).toMatchObject({
    setAside: { list: "own", receipt: own },
    members: ["ana", "ben"],
  });
});
