import { expect, test } from "vitest";
import { getAssessments } from "@/lib/market/assessments/get-assessments";
import { saveAssessment } from "@/lib/market/assessments/save-assessment";
import { fieldDefinition } from "@/lib/core/fields/field-definition";
import { defineFields, getHeldValues, listFields } from "@/lib/market/fields/define-fields";
import { getOwnValues, getValues } from "@/lib/market/fields/get-values";
import { exportValues } from "@/lib/market/fields/load-values";
import { saveOwnValues, saveValues } from "@/lib/market/fields/save-values";
import { eraseCycle } from "@/lib/office/cycles/erase-cycle";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";
import { addFields, makeScoredCycle, ruleOf } from "../support/fields";

useDatabase();

async function filledCycle() {
  const cycle = await makeCycle();
  const { cycleId, asAdmin } = cycle;
  await addFields(cycleId);
  const ana = { ...(await cycle.applicant("ana")), cycleId };
  const north = { ...(await cycle.staff("north", "coordinator")), applicantCode: "ana" };
  const office = { ...asAdmin, applicantId: ana.applicantId };
  await saveValues({ ...office, values: { exam: " 087.50 ", need: "high", flag: "Y" } });
  await saveOwnValues({ ...ana, values: { essay: "https://example.org/a" } });
  await saveAssessment({ ...north, values: { interview: "6.25" } });
  return { cycle, ana, north, office };
}

test("each party sees only its fields, and a program only its own marks", async () => {
  const { cycle, ana, north, office } = await filledCycle();
  const shared = { exam: "87.5", essay: "https://example.org/a" };
  const all = await getValues(office);
  expect(all.values).toEqual({ ...shared, need: "High", flag: "yes" });
  expect(all.applications.map(({ values }) => values)).toEqual([{ interview: "6.25" }, {}]);
  const own = await getOwnValues(ana);
  expect(own.values).toEqual({ ...shared, need: "High" });
  expect(JSON.stringify(own)).not.toMatch(/flag|interview/i);
  expect((await getAssessments(north)).values.get("ana")).toEqual({
    ...shared,
    interview: "6.25",
  });
  expect((await getAssessments(await cycle.staff("south"))).values.get("ana")).toEqual(shared);
  const log = await db.auditEvent.findMany({ where: { cycleId: cycle.cycleId } });
  const details = log.filter(({ action }) => action === "values.changed").map((e) => e.details);
  expect(details).toHaveLength(3);
  expect(JSON.stringify(details)).not.toMatch(/87\.5|High|example|6\.25/);
});

test("nobody fills another's field, and a refusal saves nothing", async () => {
  const { cycle, ana, north, office } = await filledCycle();
  const before = await getValues(office);
  const own = (values) => saveOwnValues({ ...ana, values });
  await expect(own({ essay: "", exam: "99" })).rejects.toThrow("“Exam” is not yours to fill.");
  await expect(own({ flag: "no" })).rejects.toThrow("There is no field “flag”.");
  await expect(own({ essay: "javascript:alert(1)" })).rejects.toThrow("Essay: Enter an address");
  await expect(saveAssessment({ ...north, values: { exam: "1" } })).rejects.toThrow("not yours");
  await expect(saveValues({ ...office, values: { interview: "1" } })).rejects.toThrow(
    "one value for each application",
  );
  const { actor } = await cycle.staff("south");
  await expect(saveAssessment({ ...north, actor, values: {} })).rejects.toThrow(NotFoundError);
  expect(await getValues(office)).toEqual(before);
  expect(await own({ essay: " " })).toEqual({ exam: "87.5", need: "High" });
  await cycle.closeAndRun();
  await expect(saveValues({ ...office, values: { exam: "1" } })).rejects.toThrow("has closed");
});

test("no change to a field strands a rule or a value", async () => {
  const { asAdmin, setValues, setRules } = await makeScoredCycle();
  const change = async (key, changes) => {
    const stored = (await listFields(asAdmin)).find((each) => each.key === key);
    const field = fieldDefinition.strip().parse(stored);
    return defineFields({ ...asAdmin, fields: [{ ...field, ...changes }] });
  };
  await setValues({ ana: { need: "High" } });
  await setRules({
    programs: [
      { id: "north", rule: ruleOf([], [{ field: "need", test: "one-of", values: ["Low"] }]) },
    ],
  });
  await expect(change("exam", { type: "text" })).rejects.toThrow("would break the default rule");
  await expect(change("exam", { subject: "application" })).rejects.toThrow("3 stored values");
  await expect(change("need", { options: ["High"] })).rejects.toThrow("the rule of “north”");
  await expect(change("need", { options: ["Low"] })).rejects.toThrow("1 stored value");
  await expect(change("need", { label: "EXAM" })).rejects.toThrow("Another field");
  await expect(change("essay", { seenByApplicant: false })).rejects.toThrow("has to see it");
  await expect(change("exam", { filledBy: "program" })).rejects.toThrow("each application");
  await change("need", { label: "Hardship", options: ["Low", "Some", "High"] });

  const remove = (deleteValues) => defineFields({ ...asAdmin, remove: ["need"], deleteValues });
  await expect(remove(true)).rejects.toThrow("is used by the rule of “north”");
  await setRules({ programs: [{ id: "north", rule: null }] });
  await expect(remove(false)).rejects.toThrow("Confirm");
  await remove(true);
  expect((await exportValues(asAdmin))[0]).toEqual({ applicant: "ana", values: { exam: "70" } });
});

test("erasing a cycle erases its fields and values", async () => {
  const { asAdmin, cycleId, closeRunAndPublish } = await makeScoredCycle();
  await closeRunAndPublish();
  await eraseCycle({ ...asAdmin, confirmation: "Test cycle" });
  const where = { cycleId };
  expect([await db.field.count({ where }), await db.applicant.count({ where })]).toEqual([0, 0]);
  expect(
    JSON.stringify((await db.auditEvent.findMany({ where })).map((e) => e.details)),
  ).not.toContain("80.5");
});

test("the form for a field can tell what its stored values hold in place", async () => {
  const { asAdmin, setValues } = await makeScoredCycle();
  await setValues({ ana: { need: "High" } });
  const held = (key) => getHeldValues({ ...asAdmin, key });
  expect(await held("need")).toEqual({ hasValues: true, options: ["High"] });
  expect(await held("exam")).toEqual({ hasValues: true, options: [] });
  expect(await held("interview")).toEqual({ hasValues: false, options: [] });
});
