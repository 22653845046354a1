import { expect, test } from "vitest";
import { applyToProgram } from "@/lib/market/applications/apply-to-program";
import { withdrawApplication } from "@/lib/market/applications/withdraw-application";
import { getAssessment, getAssessments } from "@/lib/market/assessments/get-assessments";
import { saveAssessment, saveAssessmentInput } from "@/lib/market/assessments/save-assessment";
import { eraseCycle } from "@/lib/office/cycles/erase-cycle";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { submit } from "../office/cycles/support";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";
import { addFields, FIELDS } from "../support/fields";

useDatabase();

async function scene() {
  const cycle = await makeCycle();
  const statement = { key: "statement", label: "Statement", type: "text", seenByPrograms: true };
  await addFields(cycle.cycleId, [...FIELDS, statement]);
  const staff = async (...who) => ({ ...(await cycle.staff(...who)), applicantCode: "ana" });
  const [director, coordinator] = [await staff("north"), await staff("north", "coordinator")];
  await saveAssessment({ ...director, rating: 5, text: "Sharp questions" });
  return { ...cycle, director, coordinator, staff };
}

const summary = async (reader) => (await getAssessments(reader)).values.get("ana");

test("colleagues read each other's notes, and change only their own and only what they send", async () => {
  const { director, coordinator, staff } = await scene();
  await saveAssessment({ ...coordinator, rating: 4, values: { interview: "7.50" } });
  await saveAssessment({ ...(await staff("north")), rating: 4 });
  expect(await summary(coordinator)).toEqual({
    interview: "7.5",
    "@rating": "4.33",
    "@own-rating": "4",
    "@notes": "1",
  });
  const { notes, values } = await saveAssessment({ ...director, rating: null });
  expect(notes[0]).toMatchObject({ isOwn: true, rating: null, text: "Sharp questions" });
  expect(values).toEqual({ interview: "7.5", "@rating": "4", "@notes": "1" });
  expect((await getAssessment(coordinator)).notes[0]).toMatchObject({
    isOwn: false,
    author: "north director",
  });
  expect((await saveAssessment({ ...director, text: "" })).notes).toHaveLength(2);
});

test("a refused mark saves no note, and nothing changes after closing", async () => {
  const { director, closeAndRun } = await scene();
  const before = await getAssessment(director);
  await expect(
    saveAssessment({ ...director, text: "Lost", values: { interview: "high" } }),
  ).rejects.toThrow("Interview: Enter a number");
  for (const rating of [0, 6, 2.5])
    expect(saveAssessmentInput.safeParse({ ...director, rating }).success).toBe(false);
  await closeAndRun();
  await expect(saveAssessment({ ...director, text: "Late" })).rejects.toThrow("has closed");
  expect(await getAssessment(director)).toEqual(before);
});

test("notes are in no other table, reach no other institution, and go with the cycle", async () => {
  const { cycleId, asAdmin, director, staff, closeRunAndPublish } = await scene();
  const south = await staff("south");
  expect(await summary(south)).toEqual({});
  await db.program.update({
    where: { id: director.programId },
    data: { institutionId: south.institutionId },
  });
  const heir = { ...south, programId: director.programId };
  expect([await summary(heir), (await getAssessment(heir)).notes]).toEqual([{}, []]);

  await closeRunAndPublish();
  const tables =
    await db.$queryRaw`SELECT tablename::text AS name FROM pg_tables WHERE schemaname = 'public'`;
  const holders = [];
  for (const { name } of tables) {
    const rows = await db.$queryRawUnsafe(
      `SELECT 1 FROM "${name}" t WHERE t::text LIKE '%Sharp questions%'`,
    );
    if (rows.length > 0) holders.push(name);
  }
  expect(holders).toEqual(["StaffNote"]);
  await eraseCycle({ ...asAdmin, cycleId, confirmation: "Test cycle" });
  expect(await db.staffNote.count({ where: { programId: director.programId } })).toBe(0);
});

test("an administrator on the staff reads them on the record", async () => {
  const { cycleId, admin, director } = await scene();
  const request = { ...director, actor: admin };
  await expect(getAssessment(request)).rejects.toThrow(NotFoundError);
  await db.staffMember.create({
    data: {
      institutionId: director.institutionId,
      userId: admin.id,
      name: "Admin",
      email: admin.email,
    },
  });
  expect((await getAssessment(request)).notes).toHaveLength(1);
  expect(
    await db.auditEvent.count({ where: { cycleId, action: "list.opened", actorId: admin.id } }),
  ).toBe(1);
});

test("whoever withdraws their application is out of sight, and cannot shed the notes so", async () => {
  const { cycleId, director, applicant } = await scene();
  const ana = await applicant("ana");
  const application = { actor: ana.actor, cycleId, programId: director.programId };
  await submit(ana, [["south"]]);
  await withdrawApplication(application);
  expect(await summary(director)).toBeUndefined();
  await expect(getAssessment(director)).rejects.toThrow(NotFoundError);
  await applyToProgram(application);
  expect(await summary(director)).toMatchObject({ "@rating": "5" });
});

test("a long text comes whole only with the details, and a hidden field never", async () => {
  const { director, cycleId } = await scene();
  const statement = "word ".repeat(300).trim();
  await db.applicant.updateMany({
    where: { cycleId },
    data: { fieldValues: { statement, flag: "yes" } },
  });
  const [all, one] = [await getAssessments(director), await getAssessment(director)];
  expect(all.openToApplicants).toEqual(["exam", "essay", "statement"]);
  expect(all.shortened).toEqual(["statement"]);
  expect(all.values.get("ana").statement).toHaveLength(121);
  expect(one.values.statement).toBe(statement);
  expect(JSON.stringify([all, [...all.values], one])).not.toMatch(/flag/i);
});
