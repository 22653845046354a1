import fs from "node:fs";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { temporaryFolder } from "../support/tiermatch-process";
import { runCommand } from "./run-command";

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
