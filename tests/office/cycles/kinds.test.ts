import { expect, test } from "vitest";
import { readResult } from "@/lib/formats/read-result";
import { changeRules, changeRulesInput } from "@/lib/office/cycles/change-cycle";
import { changeKind } from "@/lib/office/cycles/change-kind";
import { createCycleBody } from "@/lib/edge/api/new-cycle";
import { createCycle, createCycleInput } from "@/lib/office/cycles/create-cycle";
import { exportResults } from "@/lib/outcome/reports/export-results";
import { db } from "@/lib/platform/database";
import { makeCycle, makeUser } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { cycleRow, submit, takeMail } from "./support";

useDatabase();

const BY_SCORE = { method: "rule", criteria: [{ terms: [{ field: "score" }] }] };

async function create(input) {
  const actor = await makeUser("Admin", true);
  const cycleId = await createCycle({ actor, ...createCycleInput.parse({ name: "X", ...input }) });
  const read = () => db.cycle.findUnique({ where: { id: cycleId }, include: { fields: true } });
  return { asAdmin: { actor, cycleId }, read };
}

test("a kind sets the rules that are left out", async () => {
  expect(await (await create({})).read()).toMatchObject({
    kind: "residency",
    applicantTies: true,
    choiceRule: { method: "hand" },
    fields: [],
  });
  expect(await (await create({ kind: "admissions" })).read()).toMatchObject({
    applicantTies: false,
    choiceRule: BY_SCORE,
    fields: [{ key: "score", type: "number" }],
  });
  expect(await (await create({ kind: "projects", applicantTies: true })).read()).toMatchObject({
    applicantTies: true,
    choiceRule: { method: "everyone" },
  });
  expect(createCycleBody.parse({ name: "X", kind: "projects" }).applicantTies).toBe(false);
  expect(createCycleBody.safeParse({ name: "X", kind: "schools" }).error.issues[0].path).toEqual([
    "kind",
  ]);
  expect(createCycleBody.safeParse({ name: "X", colour: "red" }).success).toBe(false);
});

test("correcting a draft's kind keeps what the office has set", async () => {
  const { asAdmin, read } = await create({});
  const rules = changeRulesInput.parse({ cycleId: asAdmin.cycleId, applicantListLimit: 5 });
  await changeRules({ ...asAdmin, ...rules });
  await changeKind({ ...asAdmin, kind: "admissions", importsOnly: false });
  expect(await read()).toMatchObject({
    kind: "admissions",
    applicantTies: false,
    applicantListLimit: 5,
    choiceRule: BY_SCORE,
    fields: [{ key: "score" }],
  });
});

test("another kind does not set programs' own lists aside, and an open cycle keeps its kind", async () => {
  const change = { kind: "projects", importsOnly: false } as const;
  const { asAdmin, cycleId } = await makeCycle({ open: false });
  expect(await changeKind({ ...asAdmin, ...change })).toEqual({ keptChoiceRule: true });
  expect(await cycleRow(cycleId)).toMatchObject({
    kind: "projects",
    choiceRule: { method: "hand" },
  });
  await expect(changeKind({ ...(await makeCycle()).asAdmin, ...change })).rejects.toThrow(
    "is open",
  );
});

test.each([
  ["residency", "applicant,program,name,email,program name,institution,tier,", "1 program."],
  ["admissions", "candidate,program,name,email,program name,college,choice,", "1 program."],
  ["projects", "student,project,name,email,project name,supervisor,choice,", "1 project."],
])(
  "mail and exports of a %s cycle have its words, and verify reads them",
  async (kind, headings, ranked) => {
    const market = {
      applicants: [{ id: "ana", ranking: [["north"]] }],
      programs: [{ id: "north", capacity: 1, ranking: [] }],
    };
    const cycle = await makeCycle({ market, settings: { kind, applicantTies: false } });
    await db.cycle.update({
      where: { id: cycle.cycleId },
      data: { choiceRule: { method: "everyone" } },
    });
    await takeMail();
    await submit(await cycle.applicant("ana"), [["north"]]);
    expect((await takeMail())[0].text).toContain(`It ranks ${ranked}`);

    await cycle.closeAndRun();
    const { body } = await exportResults({ ...cycle.asAdmin, format: "csv", table: "placements" });
    expect(body).toContain(headings);
    const withOwnColumn = String(body).replace("withdrawn", "withdrawn,Student number");
    for (const text of [String(body), withOwnColumn]) {
      const { assignments } = readResult({ name: "out.csv", bytes: Buffer.from(text) });
      expect(assignments).toEqual([{ applicant: "ana", program: "north" }]);
    }
  },
);
