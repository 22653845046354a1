import { expect, test } from "vitest";
import { freezeMarket } from "@/lib/clearing/runs/freeze-market";
import { applyToProgram } from "@/lib/market/applications/apply-to-program";
import { getAssessment, getAssessments } from "@/lib/market/assessments/get-assessments";
import { changeChoiceRules } from "@/lib/market/choice/change-rules";
import { saveApplicant, saveApplicantInput } from "@/lib/market/participants/save-applicant";
import { saveProgram, saveProgramInput } from "@/lib/market/participants/save-program";
import { getList } from "@/lib/market/rankings/get-list";
import { saveList } from "@/lib/market/rankings/save-list";
import { submitList } from "@/lib/market/rankings/submit-list";
import { countSubmissions } from "@/lib/office/cycles/count-submissions";
import { getPublishedResult } from "@/lib/outcome/results/get-published-result";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";
import { joinInstitution, setSeatRules } from "../support/seats";

useDatabase();

const market = {
  applicants: [
    { id: "ana", ranking: [["k1"], ["lee"]] },
    { id: "ben", ranking: [["k2"]] },
  ],
  programs: [
    { id: "k1", capacity: 1, ranking: [["ana"]] },
    { id: "k2", capacity: 1, ranking: [["ben"]] },
    { id: "lee", capacity: 1, ranking: [["ana"]] },
  ],
};

const open = ({ actor, programId }) => getList({ actor, owner: { programId } });

async function rank(staff, ranking) {
  const { listId, list } = await open(staff);
  const tiers = ranking.map((members) => ({ name: "", members }));
  const saved = await saveList({ actor: staff.actor, listId, revision: list.revision, tiers });
  return submitList({ actor: staff.actor, listId, revision: saved.list.revision });
}

async function makeSharing() {
  const cycle = await makeCycle({ market });
  await joinInstitution(cycle, ["k1", "k2"]);
  const institutions = [{ name: "k1", capacity: 1 }];
  await expect(setSeatRules(cycle, { institutions })).rejects.toThrow("a submitted list");
  await setSeatRules(cycle, { institutions, setAsideLists: true });
  return { ...cycle, director: await cycle.staff("k1") };
}

test("staff rank everyone once, and that list decides who gets the last place", async () => {
  const cycle = await makeSharing();
  const { director, asAdmin } = cycle;
  const { listId, candidates, isShared } = await open(director);
  expect([isShared, candidates.map(({ id }) => id)]).toEqual([true, ["ana", "ben"]]);
  expect([...(await getAssessments(director)).values.keys()]).toEqual(["ana", "ben"]);
  expect((await getAssessment({ ...director, applicantCode: "ben" })).status).toBe("ok");
  expect((await countSubmissions(asAdmin)).programs.submitted).toBe(1);

  const empty = { listId, revision: 0, tiers: [] };
  await expect(saveList({ ...director, revision: 1, tiers: [] })).rejects.toThrow("now shared");
  for (const actor of [cycle.admin, (await cycle.staff("lee")).actor]) {
    await expect(saveList({ ...empty, actor })).rejects.toBeInstanceOf(NotFoundError);
  }
  const { actor } = await cycle.staff("k2", "coordinator");
  await expect(submitList({ ...empty, actor })).rejects.toThrow("Only a director");

  await rank(director, [["ben"], ["ana"]]);
  expect((await countSubmissions(asAdmin)).programs.submitted).toBe(3);
  await cycle.closeRunAndPublish();
  const { assignments } = await getPublishedResult(asAdmin);
  expect(assignments.map(({ program }) => program)).toEqual(["lee", "k2"]);
});

test("a late applicant to any program is flagged on it, and a new program joins it", async () => {
  const cycle = await makeSharing();
  const { director, asAdmin, cycleId } = cycle;
  await rank(director, [["ben"], ["ana"]]);
  await saveApplicant({
    ...asAdmin,
    ...saveApplicantInput.parse({ cycleId, code: "cy", name: "Cy" }),
  });
  const { programId } = await cycle.staff("k2");
  await applyToProgram({ ...(await cycle.applicant("cy")), cycleId, programId });
  expect((await open(director)).list.submitted!.late).toEqual(["cy"]);

  const { institutionId, actor } = director;
  await saveProgram({
    actor,
    ...saveProgramInput.parse({ institutionId, code: "k3", name: "K3", capacity: 1 }),
  });
  const { programs, groups } = await freezeMarket(db, cycleId);
  expect(groups![0].programs).toEqual(["k1", "k2", "k3"]);
  expect(programs[2].ranking).toEqual([["ben"], ["ana"]]);
});

test("a rule sets it aside too, so that it does not later pass for submitted", async () => {
  const { director, asAdmin } = await makeSharing();
  await rank(director, [["ben"], ["ana"]]);
  for (const method of ["everyone", "hand"] as const) {
    await changeChoiceRules({
      ...asAdmin,
      default: { method },
      reason: "Test",
      setAsideLists: true,
    });
  }
  expect((await open(director)).list.submitted).toBeNull();
});

test("a submission cannot contradict a loaded group, or rank under best ranks", async () => {
  const ranking = [["ana"], ["ben"]];
  const programs = market.programs.map((program) => ({ ...program, ranking }));
  const groups = [{ id: "kerr", capacity: 1, programs: ["k1", "k2"], ranking }];
  const grouped = await (await makeCycle({ market: { ...market, programs, groups } })).staff("k1");
  await expect(rank(grouped, ranking.toReversed())).rejects.toThrow("order of “kerr”");
  expect((await rank(grouped, [["ben"]])).status).toBe("ok");

  const tied = programs.map((program) => ({ ...program, ranking: [ranking.flat()] }));
  const settings = { mechanism: "best-ranks" };
  const optimised = await makeCycle({ market: { ...market, programs: tied }, settings });
  await expect(rank(await optimised.staff("k1"), ranking)).rejects.toThrow("as equal");
});
