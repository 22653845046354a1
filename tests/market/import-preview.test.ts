import { expect, test } from "vitest";
import { writeWorkbook } from "@/lib/formats/workbook/write-workbook";
import { writeCsv } from "@/lib/formats/write-table";
import { changeChoiceRules } from "@/lib/market/choice/change-rules";
import { rewordReport } from "@/lib/market/imports/reword-report";
import { TEMPLATES } from "@/lib/market/imports/templates";
import { db } from "@/lib/platform/database";
import { addressesOf, recipientsOf, takeMail } from "../office/cycles/support";
import { smallMarket } from "../support/cycles";
import { useDatabase } from "../support/database";
import { addFields, ruleOf, sum } from "../support/fields";
import { counts, importer } from "../support/importer";

useDatabase();

test.each([
  [{}, { "p.csv": "program,capacity,Minimum size\nA,1,3" }, /minimum/i],
  [{ allowCouples: true }, { "p.csv": "program,capacity,Last tie\nA,1,admit" }, /allows couples/],
  [
    { mechanism: "best-ranks" },
    {
      "p.csv": "program,capacity\nA,1",
      "a.csv": "applicant,program,tier\nida,A,1\notto,A,1",
      "exam.csv": "applicant,score\nida,50\notto,70",
    },
    /programs that do not rank/,
  ],
])(
  "rules that clash are named in the preview, which stores nothing: %j",
  async (settings, files, cause) => {
    const { cycleId, upload } = await importer(undefined, false, settings);
    const events = await db.auditEvent.count({ where: { cycleId } });
    const { preview } = await upload(files);
    expect(preview.problems[0].cause).toMatch(cause);
    expect(preview.changes).toBeUndefined();
    expect(await db.program.count({ where: { cycleId } })).toBe(0);
    expect(await db.auditEvent.count({ where: { cycleId } })).toBe(events);
  },
);

test("an import never sends more than its preview said, though people were invited since", async () => {
  const cycle = await importer(smallMarket, true);
  const { preview } = await cycle.upload({ "p.csv": "program,capacity\nnorth,7\nsouth,8\n" });
  expect(preview.changes.mail).toMatchObject({ applicants: 0, staff: 0 });
  const ana = await cycle.applicant("ana");
  await takeMail();
  expect(await cycle.apply()).toMatchObject({
    state: "previewed",
    preview: { changes: { mail: { applicants: 1, staff: 0 } } },
  });
  expect(await takeMail()).toEqual([]);
  await cycle.apply();
  expect(recipientsOf(await takeMail())).toEqual(addressesOf(ana));
});

test("a minimum is read as at most, where the lowest sum of grades is best", async () => {
  const cycle = await importer(smallMarket);
  await addFields(cycle.cycleId);
  const rule = ruleOf([sum({ exam: "-0.5", interview: "-0.5" })]);
  const programs = [{ id: "north", minimumScore: "-2" }];
  await changeChoiceRules({ ...cycle.asAdmin, default: rule, programs, setAsideLists: true });
  const { preview } = await cycle.upload({
    "p.csv": "program,capacity,Minimum score\nnorth,1,2.5",
  });
  expect(preview.changes.tallies.flatMap(({ examples }) => examples)).toEqual([
    "north: from at most 2 to at most 2.5",
  ]);
});

test.each(Object.keys(TEMPLATES))(
  "the templates for %s import without a question",
  async (kind) => {
    const { tables, workbook } = TEMPLATES[kind];
    const asCsv = Object.fromEntries(tables.map((table) => [`${table.name}.csv`, writeCsv(table)]));
    for (const files of [asCsv, { "template.xlsx": await writeWorkbook(workbook) }]) {
      const cycle = await importer(undefined, false, { kind });
      const view = await cycle.upload(files);
      expect([
        view.preview.problems,
        view.preview.questions.filter(({ answer }) => !answer),
      ]).toEqual([[], []]);
      expect(counts(view)).toMatchObject({
        Applicants: [3, 0],
        Institutions: [2, 0],
        ...{
          admissions: { "Minimum scores": [2, 0], Score: [3, 0] },
          projects: { "Shared limits": [2, 0] },
        }[kind],
      });
      expect(await cycle.apply()).toMatchObject({ state: "applied" });
    }
  },
);

test("a report takes a cycle's words, and leaves what people wrote", () => {
  const report = {
    sheets: [{ file: "programs (1).csv", readAs: "A list of programs", notes: [] }],
    questions: [],
    warnings: [],
    problems: [
      { cause: 'No program ranks "An applicant" in programs (1).csv, as a program-score.' },
    ],
  };
  expect(rewordReport(report, { kind: "projects" })).toMatchObject({
    sheets: [{ readAs: "A list of projects" }],
    problems: [
      { cause: 'No project ranks "An applicant" in programs (1).csv, as a program-score.' },
    ],
  });
});
