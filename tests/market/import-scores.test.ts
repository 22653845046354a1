import { beforeEach, describe, expect, test } from "vitest";
import { freezeMarket } from "@/lib/clearing/runs/freeze-market";
import { exportValues } from "@/lib/market/fields/load-values";
import { countUnscored } from "@/lib/office/cycles/count-submissions";
import { db } from "@/lib/platform/database";
import { openQuestions } from "../formats/sheet-fixtures";
import { smallMarket } from "../support/cycles";
import { useDatabase } from "../support/database";
import { marketsWithEveryField } from "../support/every-field";
import { counts, importer } from "../support/importer";

useDatabase();
beforeEach(() => db.importReading.deleteMany());

async function cycleOf(kind, start = undefined) {
  const cycle = await importer(start, false, { kind });
  const market = () => freezeMarket(db, cycle.cycleId);
  return {
    ...cycle,
    market,
    async take(files, answers = undefined) {
      await cycle.upload(files);
      const { preview } = await cycle.answer(answers ?? {});
      expect([preview.problems, openQuestions(preview)]).toEqual([[], []]);
      expect(await cycle.apply()).toMatchObject({ state: "applied", error: null });
      return preview;
    },
    orders: async () =>
      Object.fromEntries((await market()).programs.map((each) => [each.id, each.ranking])),
    fields: () =>
      db.field.findMany({ where: { cycleId: cycle.cycleId }, orderBy: { position: "asc" } }),
  };
}

const add = { "new-applicants": "add" };
const programs = { "programs.csv": "program,capacity,Minimum score\nA,1,\nB,1,60" };
const form = (rows) => ({ "form.csv": `Name,Exam score,Rural,Choice 1,Choice 2\n${rows}` });
const people = form("Ida,50,yes,A,B\nOtto,70.50,no,A,B");

describe.each(["admissions", "residency"])("in a cycle for %s", (kind) => {
  test("an exam becomes the rule, so late and corrected scores count", async () => {
    const cycle = await cycleOf(kind);
    const { changes } = await cycle.take({ ...programs, ...people });
    expect(changes.rules.join()).toMatch(/highest first/);
    expect(await cycle.lists()).toMatchObject({ A: null, B: null });
    expect(await cycle.orders()).toEqual({ A: [["Otto"], ["Ida"]], B: [["Otto"]] });
    expect((await cycle.fields()).at(-1)).toMatchObject({
      label: "Rural",
      type: "yesNo",
      seenByPrograms: false,
    });

    await cycle.take(form("Pia,70.5,no,B,"), add);
    const corrected = await cycle.take({ "fix.csv": "Name,Exam score\nIda,90" });
    expect(corrected.changes.tallies.at(-1).examples).toEqual(['Ida: from "50" to "90"']);
    expect(await cycle.orders()).toEqual({ A: [["Ida"], ["Otto"]], B: [["Ida"], ["Otto", "Pia"]] });
    const again = await cycle.upload({ ...programs, ...form("Pia,70.5,no,B,") });
    expect(new Set(Object.values(counts(again)).flat())).toEqual(new Set([0]));
  });

  test("a score for each application is a field of applications", async () => {
    const cycle = await cycleOf(kind);
    const table = (rows) => ({ "all.csv": `applicant,program,rank,score,capacity,Rural\n${rows}` });
    await cycle.take(table("Ida,A,1,5,1,yes\nIda,B,2,9,1,yes\nOtto,A,1,7,1,no\nOtto,B,2,8,1,no"));
    await cycle.take(table("Pia,A,1,6,1,yes"), add);
    expect(await cycle.orders()).toEqual({
      A: [["Otto"], ["Pia"], ["Ida"]],
      B: [["Ida"], ["Otto"]],
    });
    expect((await cycle.fields()).map(({ subject }) => subject)).toEqual([
      "application",
      "applicant",
    ]);
  });
});

test("where the lowest is best, a minimum that came first is the worst accepted", async () => {
  const cycle = await cycleOf("admissions");
  await cycle.take({ "programs.csv": "program,capacity,Minimum score\nA,1,\nB,1,2" });
  const grades = 'Name,Grade,Choice 1,Choice 2\nIda,"1,3",A,B\nOtto,"2,7",A,B';
  await cycle.take(
    { "form.csv": grades },
    { "program-values": "rank", "seen-by:form.csv:B:Grade": "applicant" },
  );
  expect(await cycle.fields()).toMatchObject([{ key: "score", seenByPrograms: false }]);
  expect(await cycle.orders()).toEqual({ A: [["Ida"], ["Otto"]], B: [["Ida"]] });
});

describe("a rule's missing score", () => {
  const files = (heading) => ({
    "faecher.csv": "program;capacity\nBio;1\nChemie;1",
    "b.csv": `Bewerber;Erstwunsch;Zweitwunsch;${heading}\nIda;Bio;Chemie;2,7\nOtto;Bio;Chemie;1,3`,
  });

  test.each(["Note", "Year"])("may be under %s, whose best end is asked for", async (heading) => {
    const cycle = await cycleOf("admissions");
    const key = `column:b.csv:${heading}`;
    expect(openQuestions((await cycle.upload(files(heading))).preview)).toEqual([key]);
    const named = await cycle.answer({ [key]: "program-score" });
    expect(openQuestions(named.preview)).toEqual([`best-end:${key}`]);
    const { preview } = await cycle.answer({ [`best-end:${key}`]: "rank" });
    expect(preview.sheets[0].order.tiers[0]).toMatchObject({ members: ["Otto"], value: 1.3 });
    expect(preview.changes.cautions).toEqual([]);
    await cycle.apply();
    expect((await cycle.orders()).Bio).toEqual([["Otto"], ["Ida"]]);
    expect(await countUnscored(cycle.asAdmin)).toBe(0);
  });

  test("is otherwise pointed out in the preview and before the run", async () => {
    const cycle = await cycleOf("admissions");
    const { changes } = await cycle.take(files("Year"), { "column:b.csv:Year": "other" });
    expect(changes.cautions.join()).toMatch(/2 candidates in these files will have no “Score”/);
    expect(await countUnscored(cycle.asAdmin)).toBe(2);
  });
});

test("a second score is asked about, and a value that does not fit names its cell", async () => {
  const cycle = await cycleOf("admissions");
  await cycle.take({ ...programs, ...people });
  const asked = await cycle.upload({ "more.csv": "Name,Points\nIda,99" });
  expect(openQuestions(asked.preview)).toContain("field:more.csv:B:Points");
  await cycle.answer({
    "field:more.csv:B:Points": "new:number",
    "use:more.csv:B": "field",
    "seen-by:more.csv:B:Points": "programs",
  });
  await cycle.apply();
  expect((await cycle.orders()).A).toEqual([["Otto"], ["Ida"]]);
  expect((await cycle.fields()).at(-1)).toMatchObject({
    key: "points",
    seenByPrograms: true,
    seenByApplicant: false,
  });
  const { preview } = await cycle.upload(form("Ida,50,maybe,A,B"));
  expect(preview.problems).toMatchObject([{ file: "form.csv", row: 2, column: "C" }]);
});

test("a column goes where the office sent it last time, and applications have details", async () => {
  const cycle = await cycleOf("admissions");
  await cycle.take({ ...programs, ...people });
  const file = (row) => ({ "applicants.csv": `applicant,Country,Phone\n${row}` });
  await cycle.take(file("Ida,no,012"), {
    "field:applicants.csv:B:Country": "field:rural",
    "field:applicants.csv:C:Phone": "none",
  });
  await cycle.take(file("Otto,yes,034"));
  await cycle.take(
    { "talks.csv": "applicant,program,Impression\nIda,A,keen" },
    { "sheet:talks.csv": "applications" },
  );
  expect(await exportValues(cycle.asAdmin)).toEqual([
    { applicant: "Ida", values: { score: "50", rural: "no" } },
    { applicant: "Ida", program: "A", values: { impression: "keen" } },
    { applicant: "Otto", values: { score: "70.5", rural: "yes" } },
  ]);
});

test("a minimum score without any score is refused", async () => {
  const { preview } = await (await cycleOf("residency")).upload(programs);
  expect(preview.problems).toMatchObject([{ fix: { value: "ignore" } }]);
});

test("“each takes all who chose it” is stored as the method", async () => {
  const cycle = await cycleOf("residency");
  const files = { "programs.csv": "program,capacity\nA,2", "form.csv": "Name,Choice 1\nIda,A" };
  await cycle.take(files, { "unranked-programs": "tied" });
  await cycle.take({ "late.csv": "Name,Choice 1\nOtto,A" }, add);
  expect(await cycle.orders()).toEqual({ A: [["Ida", "Otto"]] });
});

test("a partial file replaces no program's list", async () => {
  const cycle = await cycleOf("residency", smallMarket);
  const before = await cycle.orders();
  const late = { "late.csv": "Name,Score,Choice 1\nPia,9,north" };
  for (const use of ["field", "rule"]) await cycle.take(late, { ...add, "use:late.csv:B": use });
  const pair = { "pair.csv": "applicant,program,rank,Marks\nPia,north,1,9" };
  await cycle.upload(pair);
  const { preview } = await cycle.answer({
    "best-end:column:pair.csv:Marks": "score",
    "use:pair.csv:D": "lists",
    "field:pair.csv:D:Marks": "new:number",
  });
  expect(openQuestions(preview)).toEqual(["partial-lists"]);
  await cycle.answer({ "partial-lists": "keep" });
  await cycle.apply();
  expect(await cycle.orders()).toEqual(before);
});

test.each([
  ["Rural", "yes", "no", "rural"],
  ["Category", "Rural", "Town", "category=Rural"],
  ["traits", "Rural; Poor", "", "Rural"],
])(
  "reserved seats, last ties and minimum sizes come with a column %s",
  async (heading, one, other, trait) => {
    const cycle = await cycleOf("admissions");
    const files = {
      "programs.csv":
        "program,capacity,Reserved seats for Rural,Last tie,Minimum size\nA,10,15%,,2\nB,1,,admit,",
      "form.csv": `Name,Score,${heading},Choice 1\nIda,5,${one},A\nOtto,7,${other},B`,
    };
    await cycle.take(files, { "reserve-order": "open-first" });
    expect(new Set(Object.values(counts(await cycle.upload(files))).flat())).toEqual(new Set([0]));
    // A percentage follows the capacity.
    await cycle.take({ "programs.csv": "program,capacity\nA,20" });
    const market = await cycle.market();
    expect(market.programs).toMatchObject([
      { reserves: { order: "open-first", seats: { [trait]: 3 } }, minimum: 2 },
      { lastTie: "admit" },
    ]);
    expect(market.applicants.map(({ traits = [] }) => traits.includes(trait))).toEqual([
      true,
      false,
    ]);
  },
);

test("supervisors' limits become their institutions', also from a later file", async () => {
  const cycle = await cycleOf("projects");
  const limits = async () =>
    (await cycle.market()).groups.map((each) => [each.capacity, ...each.programs]).sort();
  await cycle.take({ "projects.csv": "code,capacity,Supervisor\nK1,2,Kerr\nK2,2,Kerr\nL1,2,Lowe" });
  await cycle.take({ "supervisors.csv": "name,capacity\nKerr,3\nLowe,1" });
  expect(await limits()).toEqual([
    [1, "L1"],
    [3, "K1", "K2"],
  ]);
  await cycle.take({ "more.csv": "code,capacity,Supervisor,Supervisor max\nK3,2,Kerr,4" });
  expect(await limits()).toEqual([
    [1, "L1"],
    [4, "K1", "K2", "K3"],
  ]);
});

test("nested groups are stored whole, and a part of one does not replace it", async () => {
  const cycle = await cycleOf("projects");
  const projects = (rows) => ({
    "projects.csv": `code,capacity,Supervisor\n${rows}`,
    "limits.csv": "name,capacity,within\nKerr,3,All\nLowe,1,All\nAll,2,",
  });
  await cycle.take(projects("K1,2,Kerr\nL1,2,Lowe"));
  await cycle.take({ "seats.csv": "program,capacity\nK1,3" });
  expect((await cycle.market()).groups.map(({ id }) => id)).toEqual(["All", "Kerr", "Lowe"]);
  expect((await cycle.upload(projects("K1,2,Kerr"))).preview.problems[0].cause).toMatch(
    /leave out "L1"/,
  );
});

test("a JSON market's rules are previewed and stored", async () => {
  const cycle = await cycleOf("residency");
  const market = structuredClone(marketsWithEveryField[1]);
  await cycle.take({ "market.json": JSON.stringify(market) });
  expect(await cycle.market()).toMatchObject({ groups: market.groups });
  market.programs[0].reserves.seats.rural = 2;
  const changed = Object.entries(
    counts(await cycle.upload({ "market.json": JSON.stringify(market) })),
  );
  expect(changed.filter(([, numbers]) => numbers.some(Boolean))).toEqual([
    ["Reserved seats", [0, 1]],
  ]);
});
