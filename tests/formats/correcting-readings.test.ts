import fs from "node:fs";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { temporaryFolder } from "../support/tiermatch-process";
import { runCommand } from "./run-command";
import { read } from "./sheet-fixtures";

const JOBS = path.join(import.meta.dirname, "../fixtures/jobs");
const scratch = temporaryFolder();
afterAll(() => fs.rmSync(scratch, { recursive: true }));

const match = (market, ...flags) =>
  runCommand("match", market, "--seed", "1", "--format", "csv", ...flags);
const rowsOf = (text) =>
  text
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(","));
function save(name, text) {
  fs.writeFileSync(path.join(scratch, name), text);
  return path.join(scratch, name);
}

test("admissions are read by their codes, and nobody is placed below a minimum score", async () => {
  const folder = path.join(JOBS, "admissions");
  const column = (file, at) =>
    new Map(
      rowsOf(fs.readFileSync(path.join(folder, file), "utf8")).map((row) => [
        row[0],
        Number(row[at]),
      ]),
    );
  const [scores, minimums] = [column("applicants.csv", 4), column("programs.csv", 4)];
  const below = async (...flags) => {
    const rows = rowsOf((await match(folder, ...flags)).output);
    expect(rows).toHaveLength(2000);
    return rows.filter(([id, program]) => scores.get(id) < minimums.get(program)).length;
  };
  expect(await below()).toBe(0);
  expect(await below("--column", "Minimum score=ignore")).toBeGreaterThan(0);
});

test("a wrong column of ids gives its likely cause, and the flag that mends it", async () => {
  const { error } = await match(
    path.join(JOBS, "admissions"),
    "--column",
    "Code=other",
    "--column",
    "Program=program",
  );
  expect(error.split("\n").length).toBeLessThan(30);
  expect(error.split("\n")[1]).toMatch(/Most cells.*"Code".*--column programs.csv:Code=program/);
});

test("the projects' flags, each as a message suggests it, lead to a result", async () => {
  const folder = path.join(JOBS, "projects");
  const flags = ["--repeats", "latest", "--unranked-programs", "tied"];
  const { error } = await match(folder);
  for (const flag of ["--repeats latest", "--unranked-programs tied"])
    expect(error).toContain(flag);
  expect(rowsOf((await match(folder, ...flags)).output)).toHaveLength(60);
});

test("a saved reading serves the next file with the same headings, in any order, and no other", async () => {
  const first = save("2026.csv", "wer;was;n;p;max\na;X;1;5;1\nb;X;1;9;1");
  const roles = [
    "wer=applicant",
    "B=program",
    "2026.csv:n=applicant-rank",
    "p=program-score",
    "max=capacity",
  ];
  const reading = path.join(scratch, "reading.json");
  const run = await match(
    first,
    ...roles.flatMap((role) => ["--column", role]),
    "--save-reading",
    reading,
  );
  expect(run.output).toBe("applicant,program\na,\nb,X\n");

  const next = save("2027.csv", "Export\np;wer;was;n;max\n8;c;Y;1;1\n2;d;Y;1;1");
  expect((await match(next, "--reading", reading)).output).toBe("applicant,program\nc,Y\nd,\n");
  const corrected = await match(next, "--reading", reading, "--column", "p=program-rank");
  expect(corrected.output).toBe("applicant,program\nc,\nd,Y\n");
  const other = save("other.csv", "applicant,program,rank,score,capacity\na,X,1,5,1");
  expect((await match(other, "--reading", reading)).error).toMatch(/no reading for other.csv/);
  expect((await match(next, "--reading", save("bad.json", '{"version":1}'))).error).toMatch(
    /not a saved reading/,
  );
});

test("a --column that names nothing, or could name several, is refused", async () => {
  const folder = path.join(JOBS, "admissions");
  expect((await match(folder, "--column", "Cod=program")).error).toMatch(
    /names "Cod", but the headings are/,
  );
  expect((await match(folder, "--column", "A=program")).error).toMatch(/several tables/);
});

test.each([
  ["Note", "Ida;Bio;1;1,3;1\nIda;Chem;2;1,3;1\nOtto;Bio;1;2,7;1\nOtto;Chem;2;2,7;1", "2.7"],
  ["Punkte", "Ida;Bio;1;12,5;1\nIda;Chem;2;11,0;2\nOtto;Bio;1;13,5;1\nOtto;Chem;2;9,5;2", "13.5"],
])("a long table with %s stays one once its questions are answered", async (score, rows, best) => {
  const file = save("lang.csv", `Bewerber;Studiengang;Rang;${score};Plätze\n${rows}`);
  const roles = ["Rang=applicant-rank", "Plätze=capacity", `${score}=program-score`];
  const flags = roles.flatMap((role) => ["--column", role]);
  const result = await match(file, "--sheet", "lang.csv=applicant-rankings", ...flags);
  expect(rowsOf(result.output)).toEqual([
    ["Ida", "Chem"],
    ["Otto", "Bio"],
  ]);
  const [{ notes, order }] = (
    await read(
      { "lang.csv": fs.readFileSync(file) },
      Object.fromEntries(roles.map((role) => `column:${role}`.split("="))),
    )
  ).sheets;
  expect(notes.join()).toContain(`In "${score}", the highest number is best`);
  expect(order.tiers[0]).toMatchObject({ members: ["Otto"], value: Number(best) });
});

test("a row dropped under a survey's headings is accounted for", async () => {
  const survey = 'Q1,Q2\nName,Choice 1\n"{""ImportId"":""a""}","{""ImportId"":""b""}"\nIda,A';
  const { sheets } = await read({ "survey.csv": survey });
  expect(sheets[0].notes).toContain("Skipped row 3, between the headings and the data.");
});
