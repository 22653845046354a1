import { describe, expect, test } from "vitest";
import { readMarket } from "@/lib/formats/read-market";
import { readByApplicant } from "@/lib/formats/sheets/read-by-applicant";
import { openQuestions, read, readClean } from "./sheet-fixtures";

const programs = { "programs.csv": "program,capacity\nArt,1\nLaw,1\nMed,2" };
const tied = { "unranked-programs": "tied" };
const ranks = { ...tied, "applicant-values": "rank" };
const listsOf = (side) =>
  side
    .map(({ id, ranking }) => `${id}: ${ranking.map((tier) => tier.join("=")).join(" ")}`)
    .join("; ");
const withForm = (text) => ({ ...programs, "students.csv": text });

test.each([
  ["numbered headings out of order", "Nom;Vœu 2;Vœu 1;Remarque\nIda;Med;Art;merci\nOtto;Law;Med;"],
  ["numbers in words", "Nombre,Segunda opción,Primera opción\nIda,Med,Art\nOtto,Law,Med"],
  ["pandas' row numbers", ",Nombre,Opción 1,Opción 2\n0,Ida,Art,Med\n1,Otto,Med,Law"],
  [
    "a column that is no wish",
    "Name,Current project,Choice 1,Choice 2\nIda,Law,Art,Med\nOtto,Art,Med,Law",
  ],
  ["pairs without a header", "Ida,Art,1\nIda,Med,2\nOtto,Law,2\nOtto,Med,1"],
  ["a matrix with remarks", "Student,Art,Notes,Law,Med,Total\nIda,1,ok,,2,3\nOtto,,,2,1,3"],
  [
    "an older Qualtrics file",
    "V1,V3,Q1_1,Q1_2,Q1_3\nResponseID,Name,Rank - Art,Rank - Law,Rank - Med\nR_1,Ida,1,,2\nR_2,Otto,,2,1",
  ],
  [
    "SurveyMonkey's menus",
    "Respondent ID,Name,Your choices,\n,Open-Ended Response,First choice,Second choice\n118,Ida,Art,Med\n119,Otto,Med,Law",
  ],
])("choices are found with %s", async (_, text) => {
  expect(listsOf((await readClean(withForm(text), ranks)).applicants)).toBe(
    "Ida: Art Med; Otto: Med Law",
  );
});

test.each([
  ["two semesters", "Name,Fall choice 1,Spring choice 1\nIda,Art,Law", "choices"],
  ["an unnumbered choice", "Name,First choice,Backup choice\nIda,Art,Law", "choices"],
  ["the same names on both sides", "Name,Choice 1\nArt,Law\nLaw,Med", "lists"],
  ["a first row of misspelt choices", "Ida,Arts\nOtto,Art\nPia,Law", "header"],
  ["a skipped row with ids", "Ida,Art\nName,Email,Choice 1\nOtto,o@x.org,Law", "header"],
  ["a row of seats under a matrix", "Student,Art,Law\nIda,1,2\nOtto,2,1\nCapacity,1,1", "remarks"],
])("%s is asked about", async (_, text, flag) => {
  expect(openQuestions(await read(withForm(text), ranks))).toEqual([`${flag}:students.csv`]);
});

test("an unused score or quota is asked about", async () => {
  const scored = withForm("Nombre;Nota;Opción 1\nIda;7,5;Art\nOtto;8;Art");
  expect(openQuestions(await read(scored))).toEqual(["column:students.csv:Nota"]);
  expect(listsOf((await readClean(scored, { "column:Nota": "program-score" })).programs)).toMatch(
    /^Art: Otto Ida;/,
  );
  const quota = {
    ...withForm("Name,Choice 1\nIda,Art"),
    "programs.csv": "program,capacity,Rural quota\nArt,2,1",
  };
  expect(openQuestions(await read(quota, tied))).toEqual(["column:programs.csv:Rural quota"]);
});

test.each([
  ["code,capacity,Supervisor capacity\nArt,2,3", {}, /Nothing says whose limit/],
  [
    "code,capacity\nArt,2",
    { "column:Poor": "capacity" },
    /cannot have|Elsewhere|not a number|No column/,
  ],
  ["code,capacity,Minimum score\nArt,2,50", {}, /Nothing gives the scores/],
])("a rule that cannot be applied is refused: %j %j", async (text, answers, cause) => {
  const files = { "programs.csv": text, "students.csv": "Name,Poor,Choice 1\nIda,yes,Art" };
  const { problems } = await read(files, { ...tied, ...answers });
  expect(problems.map((problem) => problem.cause).join(" ")).toMatch(cause);
});

describe("one table for everything", () => {
  const rows = "Ida,A,1,28,1,\nIda,B,2,21,1,22\nOtto,A,1,20,1,\nOtto,B,2,22,1,22";
  test.each([
    ["applicant,program,rank,score,capacity,minimum score", {}],
    [
      "mrun,carrera,preferencia,puntaje,vacantes,corte",
      Object.fromEntries(
        [
          "applicant",
          "program",
          "applicant-rank",
          "program-score",
          "capacity",
          "minimum-score",
        ].map((role, at) => [`column:${"ABCDEF"[at]}`, role]),
      ),
    ],
  ])("headed %s", async (header, answers) => {
    const market = await readClean({ "all.csv": `${header}\n${rows}` }, answers);
    expect(listsOf(market.applicants)).toBe("Ida: A B; Otto: A B");
    expect(listsOf(market.programs)).toBe("A: Ida Otto; B: Otto");
  });
});

test("Max is a capacity beside other numbers, unless someone is called that", async () => {
  const files = {
    "projects.csv": "Project,Max,Credits,ECTS\nArt,3,5,2",
    "f.csv": "Name,Choice 1\nIda,Art",
  };
  expect((await readClean(files, tied)).programs[0].capacity).toBe(3);
});

test("a column of a matrix is not lost because its heading is a known word", async () => {
  const { problems } = await read(withForm("Student,Art,Law,Med,City\nIda,1,2,3,4"), ranks);
  expect(problems[0].cause).toBe('There is no program "City".');
});

test("programs called School and Capacity may head lists of numbered applicants", async () => {
  const market = await readClean({
    "programs.csv": "program,capacity\nSchool,1\nCapacity,1",
    "students.csv": "Name,Choice 1\n101,School\n102,School",
    "lists.csv": "School,Capacity\n102,101\n101,102",
  });
  expect(listsOf(market.programs)).toBe("School: 102 101; Capacity: 101 102");
});

test("a matrix may hold the capacities", async () => {
  const files = {
    "students.csv": "Name,Choice 1\nIda,Art\nMax,Art",
    "program_ranks.csv": "program,capacity,Ida,Max\nArt,3,2,1\nLaw,1,1,2",
  };
  const market = await readClean(files, { "program-values": "rank" });
  expect(market.programs[0]).toEqual({ id: "Art", capacity: 3, ranking: [["Max"], ["Ida"]] });
});

test("R's matrices for both sides", async () => {
  const files = {
    "slots.csv": "college,slots\n1,1\n2,2",
    "studentPref.csv": '"","V1","V2","V3"\n"1",2,1,1\n"2",1,2,NA',
    "collegePref.csv": '"","V1","V2"\n"1",3,1\n"2",1,2\n"3",2,3',
  };
  const market = await readClean(files, { "applicant-values": "order", "program-values": "order" });
  expect(listsOf([...market.applicants, ...market.programs])).toBe(
    "V1: 2 1; V2: 1 2; V3: 1; 1: V3 V1 V2; 2: V1 V2 V3",
  );
});

test("the latest answer counts, unless the dates could mean either", async () => {
  const form = (first, second) =>
    withForm(`Timestamp,Name,Choice 1\n${first},Ida,Art\n${second},Ida,Law`);
  const latest = { ...tied, repeats: "latest" };
  const choice = async (...times) =>
    (await readClean(form(...times), latest)).applicants[0].ranking[0][0];
  expect(await choice("1/3/2027 9:00", "13/2/2027 9:00")).toBe("Art");
  expect(await choice("20 Jan 2027 9:00", "14 Jan 2027 10:00")).toBe("Art");
  expect(await choice("46407.375", "46401.4")).toBe("Art");
  expect(await choice("3/1/2027 9:05 AM", "3/1/2027 1:00 PM")).toBe("Law");
  expect((await read(form("1/3/2027", "2/2/2027"), latest)).problems[0].cause).toMatch(/not clear/);
});

test("a name with a non-breaking space is the same person's", async () => {
  const form = withForm("Timestamp,Name,Choice 1\n1/2/27,Ida Vale,Art\n1/3/27,Ida\u00a0Vale,Law");
  expect(openQuestions(await read(form, tied))).toEqual(["repeats"]);
});

test("what lies beyond the guesser's sample is still found", async () => {
  const rows = Array.from({ length: 300 }, (_, at) => `s${at},Art,`);
  const late = (row) => withForm(["Nombre,Opción 1,Opción 2", ...rows, row].join("\n"));
  expect((await readClean(late("z,Art,Law"), tied)).applicants.at(-1).ranking).toEqual([
    ["Art"],
    ["Law"],
  ]);
  expect((await read(late("z,Arts,"), tied)).problems).toMatchObject([{ row: 302, column: "B" }]);
});

test("scores and unused columns come back as they were written", async () => {
  const { contents } = await read(
    withForm("Name,Score,Rural,Choice 1\nIda,71.50,yes,Art\nOtto,60,,Art"),
  );
  expect(contents.fields.map(({ heading, role, cells }) => [heading, role, cells])).toMatchObject([
    [
      "Score",
      "program-score",
      [
        { applicant: "Ida", text: "71.50" },
        { applicant: "Otto", text: "60" },
      ],
    ],
    ["Rural", "other", [{ applicant: "Ida", text: "yes" }]],
  ]);
});

test("JSON dictionaries are read by what they hold, or refused with their keys", () => {
  const json = (value) => readMarket({ name: "m.json", bytes: Buffer.from(JSON.stringify(value)) });
  const market = json({ b: { x: [[1, 2]] }, n: { x: 2 }, a: { 1: ["x"], 2: [] } });
  expect(market.programs).toEqual([{ id: "x", capacity: 2, ranking: [["1", "2"]] }]);
  expect(() => json({ men: { a: ["x"] }, women: { x: ["a"] } })).toThrow(
    /capacities.*"men", "women"/,
  );
});

test("a file of answers", () => {
  expect(
    readByApplicant("a.csv", "Wave 1\nAnswer;Student ID\naccept;007\n", "answer"),
  ).toMatchObject([{ applicant: "007", text: "accept", row: 3 }]);
});
