import { expect, test } from "vitest";
import { sayIn } from "@/lib/core/cycles/say";
import { listApplicants } from "@/lib/market/participants/list-applicants";
import { withdrawApplicant } from "@/lib/market/participants/withdraw-applicant";
import { generateMarket } from "@/lib/matching/generator/generate";
import { indexMarket } from "@/lib/matching/index-market";
import { toMarket } from "@/lib/matching/indexed-market";
import { findWarnings } from "@/lib/matching/warnings";
import { examineLists } from "@/lib/office/readiness/examine-lists";
import { findResultOddities } from "@/lib/office/readiness/find-result-oddities";
import { findReversed } from "@/lib/office/readiness/find-reversed";
import { remedyOf } from "@/lib/office/readiness/findings";
import { getReadiness } from "@/lib/office/readiness/get-readiness";
import { noteInWords } from "@/lib/office/readiness/run-notes";
import { db, Prisma } from "@/lib/platform/database";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { makeCycle } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { save } from "./support";

useDatabase();

function programLists(seed: string, exam: number) {
  const options = { seed, exam, applicants: 400, programs: 40, listLength: 8, programTies: 0.3 };
  return toMarket(generateMarket(options)).programs.map(({ ranking }) => ranking);
}

test.each(["a", "b", "c"])("reversed lists are found, and no others (seed %s)", (seed) => {
  const lists = programLists(seed, 0.6);
  expect([...findReversed(lists)]).toEqual([]);
  const planted = lists.map((list, at) => (at === 7 || at === 30 ? list.toReversed() : list));
  expect([...findReversed(planted)]).toEqual([7, 30]);
  // Where programs share no taste, disagreement is no sign.
  expect([...findReversed(programLists(seed, 0))]).toEqual([]);
});

test("a capacity is odd when neither other programs nor its applications bear it out", () => {
  const sizes = [[200, 100], [2, 100], [200, 1000], [0, 50], [30, 12], ...Array(9).fill([20, 100])];
  const program = sizes.map(([capacity, applications], at) => {
    const blank = { contact: null, submitted: null, edited: false, hasJoined: true };
    return { ...blank, code: `${at}`, name: "", capacity, applications };
  });
  const findings = examineLists({ applicant: [], program }, { applicant: {}, program: {} });
  const odd = findings.filter(({ kind }) => kind === "odd-capacity");
  expect(odd.map(({ code }) => code)).toEqual(["0", "1", "3", "4"]);
});

test("the report lists each kind of finding, follows changes, and feeds the review", async () => {
  const market = {
    applicants: [
      { id: "ana", ranking: [["north"]] },
      { id: "__proto__", ranking: [["north", "south"]] },
      { id: "cy", ranking: [["south"]] },
      { id: "dee", ranking: [["north"]] },
    ],
    programs: [
      { id: "north", capacity: 1, ranking: [["ana"], ["__proto__"]] },
      { id: "south", capacity: 4, ranking: [["ana"]] },
    ],
  };
  const cycle = await makeCycle({ market });
  const { cycleId } = cycle;
  await db.cycle.update({ where: { id: cycleId }, data: { applicantTies: false } });
  await db.program.updateMany({ where: { cycleId, code: "south" }, data: { name: "Surgery" } });
  const [ana, cy, dee] = await Promise.all(["ana", "cy", "dee"].map(cycle.applicant));
  await save(ana, []);
  const unsubmitted = { submitted: Prisma.DbNull, submittedAt: null };
  await db.rankingList.update({ where: { id: dee.listId }, data: unsubmitted });
  async function report(q = "", kind = undefined) {
    const { page } = await getReadiness({ ...cycle.asAdmin, query: { q, page: 1 }, kind });
    return page.rows.map(({ kind, code }) => `${kind} ${code}`);
  }

  expect(await report()).toEqual([
    "breaks-rules __proto__",
    "odd-capacity south",
    "not-submitted dee",
    "edited ana",
    "no-mutual-rank south",
    "no-mutual-rank cy",
  ]);
  expect(await report("SOUTH")).toEqual(["odd-capacity south", "no-mutual-rank south"]);
  const { rows } = (await getReadiness({ ...cycle.asAdmin, query: { q: "", page: 1 } })).page;
  expect(rows.at(-1)!.detail).toBe("Lists 1 program, but none that has a seat has listed them.");
  const { remedies } = await getReadiness({ ...cycle.asAdmin, query: { q: "", page: 1 } });
  const shared = new Map(remedies);
  const paths = rows.map((row) => (remedyOf(row, "7") ?? shared.get(row.kind)![0]).path);
  expect(paths).toEqual([
    ...["import", "programs/7", "applicants?list=not-started&list=draft"],
    ...["applicants?list=edited", "programs/7", "applicants/7"],
  ]);
  const query = tableQuery(new URLSearchParams(paths[2].split("?")[1]));
  expect((await listApplicants({ ...cycle.asAdmin, query })).keys).toEqual(["dee"]);
  await withdrawApplicant(cy);
  expect(await report("", "no-mutual-rank")).toEqual(["no-mutual-rank south"]);

  const runId = (await cycle.closeAndRun()).id;
  const oddities = await findResultOddities({ ...cycle.asAdmin, runId });
  expect(oddities.map(({ remedy }) => remedy?.path)).toEqual(["readiness", "programs?sort=filled"]);
  expect(oddities.map(({ text }) => text)).toEqual([
    expect.stringMatching(/unplaced \(2\) while many seats are empty \(4\)/),
    "1 program with seats got nobody: “Surgery, south”.",
  ]);
});

test("the engine's notes are put into plain words, each with where to look", () => {
  const market = indexMarket({
    applicants: [
      { id: "ana", ranking: [["north"], ["south"]] },
      { id: "an applicant", ranking: [] },
    ],
    programs: [
      { id: "north", capacity: 1, ranking: [["an applicant"]] },
      { id: "south", capacity: 0, ranking: [] },
    ],
  });
  const say = sayIn({ kind: "projects", applicantTies: true, programTies: true });
  const notes = findWarnings(market).map((warning) => noteInWords(warning, say));
  expect(notes.map(({ text }) => text.split(". ")[0])).toEqual([
    "Students listed a project that did not list them 2 times",
    "Projects listed a student who did not list them once",
    expect.stringMatching(/^1 student has an empty list: .an applicant/),
    expect.stringContaining("1 project has an empty list"),
    expect.stringContaining("1 project has no seats"),
  ]);
  expect(notes.map(({ remedy }) => remedy?.path)).toEqual([...Array(4).fill("readiness"), "seats"]);
});
