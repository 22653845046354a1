import { expect, test } from "vitest";
import { addToList } from "@/lib/market/applications/add-to-list";
import { applyToProgram } from "@/lib/market/applications/apply-to-program";
import { browsePrograms } from "@/lib/market/applications/browse-programs";
import { getOwnCouple } from "@/lib/market/couples/get-own-couple";
import { namePartner, unlinkCouple } from "@/lib/market/couples/link-couple";
import { pairId } from "@/lib/market/couples/pairs";
import { saveJointList } from "@/lib/market/couples/save-joint-list";
import { submitJointList } from "@/lib/market/couples/submit-joint-list";
import { reinstateProgram, withdrawProgram } from "@/lib/market/participants/withdraw-program";
import { getList } from "@/lib/market/rankings/get-list";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { db } from "@/lib/platform/database";
import { save, submit } from "../office/cycles/support";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

/** East and west take everyone, and manual ranks by hand. Nobody has applied. */
async function makeMixed(settings = {}) {
  const market = {
    applicants: ["ana", "ben"].map((id) => ({ id, ranking: [] })),
    programs: ["east", "manual", "west"].map((id) => ({ id, capacity: 1, ranking: [] })),
  };
  const cycle = await makeCycle({ market, settings });
  const { cycleId } = cycle;
  await db.program.updateMany({
    where: { cycleId, code: { not: "manual" } },
    data: { choiceRule: { method: "everyone" } },
  });
  const programs = await db.program.findMany({ where: { cycleId } });
  const ids = Object.fromEntries(programs.map(({ code, id }) => [code, id]));
  const [ana, ben] = [await cycle.applicant("ana"), await cycle.applicant("ben")].map((each) => ({
    ...each,
    cycleId,
  }));
  return { cycle, cycleId, ids, ana, ben };
}

async function appliedBy({ applicantId }) {
  const programs = await db.program.findMany({
    where: { applications: { some: { applicantId } } },
  });
  return programs.map(({ code }) => code).sort();
}

async function candidatesOf({ actor, applicantId }) {
  return (await getList({ actor, owner: { applicantId } })).candidates.map(({ id }) => id);
}

test("submitting applies, a draft does not, and taking a program off withdraws", async () => {
  const { cycle, ids, ana } = await makeMixed();
  expect(await candidatesOf(ana)).toEqual(["east", "west"]);
  await expect(save(ana, [["manual"]])).rejects.toThrow("without an application");
  await expect(applyToProgram({ ...ana, programId: ids.east })).rejects.toThrow(
    "submitting a list",
  );
  await applyToProgram({ ...ana, programId: ids.manual });

  await save(ana, [["west"], ["east"]]);
  expect(await appliedBy(ana)).toEqual(["manual"]);
  await submit(ana, [["west"], ["east"]]);
  expect(await appliedBy(ana)).toEqual(["east", "manual", "west"]);
  await save(ana, [["east"]]);
  expect(await appliedBy(ana)).toEqual(["east", "manual", "west"]);
  await submit(ana, [["east"]]);
  expect(await appliedBy(ana)).toEqual(["east", "manual"]);

  await cycle.closeRunAndPublish();
  expect(await getOwnPlacement(ana)).toMatchObject({ program: "east" });
});

test("a program's card adds it to the draft, once and within the limit", async () => {
  const { ids, ana } = await makeMixed({ applicantListLimit: 1 });
  await addToList({ ...ana, programId: ids.west });
  await addToList({ ...ana, programId: ids.west });
  await expect(addToList({ ...ana, programId: ids.east })).rejects.toThrow("at most 1");
  await expect(addToList({ ...ana, programId: ids.manual })).rejects.toThrow("cannot be ranked");
  const { rows } = await browsePrograms({ ...ana, query: { q: "", page: 1 } });
  expect(rows.map(({ isOnDraft }) => isOnDraft)).toEqual([false, undefined, true]);
  expect(await appliedBy(ana)).toEqual([]);
});

test("once applications have closed, a list can only be reordered or shortened", async () => {
  const { cycleId, ana } = await makeMixed();
  await submit(ana, [["west"]]);
  await db.cycle.update({ where: { id: cycleId }, data: { applicationsCloseAt: new Date(0) } });
  expect(await candidatesOf(ana)).toEqual(["west"]);
  await expect(submit(ana, [["east"], ["west"]])).rejects.toThrow("without an application");
});

test("a program that returns to a draft marks the list as edited", async () => {
  const { cycle, ids, ana } = await makeMixed();
  const request = { actor: cycle.admin, programId: ids.east, reason: "No room" };
  await withdrawProgram(request);
  await db.rankingList.update({
    where: { id: ana.listId },
    data: { draft: [{ name: "", members: ["east"] }] },
  });
  await reinstateProgram(request);
  expect(await db.rankingList.findUnique({ where: { id: ana.listId } })).toMatchObject({
    edited: true,
  });
});

test("a joint list applies for each member once both submit it, until they unlink", async () => {
  const { ana, ben } = await makeMixed({ allowCouples: true });
  await submit(ana, [["west"]]);
  await namePartner({ ...ana, partnerCode: "ben" });
  await namePartner({ ...ben, partnerCode: "ana" });
  const { coupleId } = (await getOwnCouple(ana)).joint!;
  const tiers = [pairId(["east", "west"]), pairId(["east", null])].map((pair) => ({
    name: "",
    members: [pair],
  }));
  await saveJointList({ ...ana, coupleId, revision: 0, tiers });
  const applied = async () => [await appliedBy(ana), await appliedBy(ben)];

  await submitJointList({ ...ana, coupleId, revision: 1 });
  expect(await applied()).toEqual([["west"], []]);
  await submitJointList({ ...ben, coupleId, revision: 1 });
  expect(await applied()).toEqual([["east", "west"], ["west"]]);
  await submit(ben, [["east"]]);
  expect(await applied()).toEqual([
    ["east", "west"],
    ["east", "west"],
  ]);
  await unlinkCouple(ben);
  expect(await applied()).toEqual([["west"], ["east"]]);
});
