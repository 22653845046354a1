import fs from "node:fs";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { temporaryFolder } from "../support/tiermatch-process";
import { runCommand } from "./run-command";

const AWKWARD = path.join(import.meta.dirname, "../fixtures/awkward-files");
const scratch = temporaryFolder();
afterAll(() => fs.rmSync(scratch, { recursive: true }));

const TIED = "--unranked-programs tied";
const SURVEY = "Ida Vale,Robotics Otto Brook,Genomics";

/** The flags of the first try, the result, and any question with the answer that it offers. */
const CASES = {
  "capacities-across": [
    TIED,
    "101,Robotics 102,Optics",
    /Which end is best/,
    "--applicant-values rank",
  ],
  "capacities-without-header": ["", "Ida,Robotics Otto,Optics"],
  "capacity-heading-unknown": ["", "11,ROB 12,OPT"],
  "first-choices-taken-for-header": [
    TIED,
    "Ida,University Hospital Otto,City Hospital Pia,General Hospital",
  ],
  "flag-ignored-for-json": [TIED, "Ida,Robotics Otto,Optics"],
  "foreign-choice-columns": [TIED, "Ida,Robotics Otto,Genomics"],
  "matrix-column-named-max": ["--program-values rank", "Max,Robotics Ida,Genomics Pia,Optics"],
  "matrix-with-remarks": [`${TIED} --applicant-values score`, "Ida,Robotics Otto,Genomics"],
  "peer-json-dictionaries": ["", "Ida,Robotics Otto,Optics"],
  "qualtrics-three-headers": [`${TIED} --applicant-values rank`, SURVEY],
  "r-preference-order-matrix": [
    TIED,
    "V1,2 V2,3 V3,1",
    /each column lists them in order/,
    "--applicant-values order",
  ],
  "rank-and-score-in-one-table": ["", "Ida,Robotics Otto,Optics"],
  "same-choice-twice": [TIED, "Ida,Robotics Otto,Genomics"],
  "space-separated-tables": [TIED, "s1,p1 s2,p2"],
  "surveymonkey-two-headers": [`${TIED} --applicant-values rank`, SURVEY],
  "two-choice-series-tied": [
    TIED,
    "Ida,Genomics Otto,Robotics",
    /2 series of choice columns/,
    "--choices responses.csv=B",
  ],
};

function match(name, flags) {
  const folder = path.join(AWKWARD, name);
  const market = path.join(
    folder,
    fs.readdirSync(folder).find((file) => /^market|json$/.test(file)),
  );
  return runCommand(
    "match",
    market,
    "--seed",
    "1",
    "--format",
    "csv",
    ...flags.split(" ").filter(Boolean),
  );
}
const placed = ({ output }) => output.trim().split("\n").slice(1).join(" ");

test("every folder has a test", () => {
  const others = ["did-not-match-in-result", "supervisor-limits-as-programs"];
  expect(fs.readdirSync(AWKWARD).sort()).toEqual([...Object.keys(CASES), ...others].sort());
});

test.each(Object.entries(CASES))("%s", async (name, [flags, result, question, answer = ""]) => {
  if (question) {
    const { error } = await match(name, flags);
    expect(error).toMatch(question);
    expect(error).toContain(answer);
  }
  const saved = path.join(scratch, `${name}.json`);
  const first = await match(name, `${flags} ${answer} --save-reading ${saved}`);
  expect([first.error, placed(first)]).toEqual([undefined, result]);
  if (name.includes("json")) expect(first.notes).toContain("--save-reading is for spreadsheets");
  else expect(placed(await match(name, `--reading ${saved}`))).toBe(result);
});

test("the same choice twice gets one warning", async () => {
  const { notes } = await match("same-choice-twice", TIED);
  expect(notes.match(/twice/g)).toHaveLength(1);
});

test("R's columns can also be named by --lists, and a flag without effect is named", async () => {
  const run = await match(
    "r-preference-order-matrix",
    `${TIED} --lists studentPref.csv=columns --applicant-values rank`,
  );
  expect(placed(run)).toBe("V1,2 V2,3 V3,1");
  expect(run.notes).toContain("--applicant-values rank had no effect");
});

test("supervisors' limits hold, and supervisors never become programs", async () => {
  const run = await match("supervisor-limits-as-programs", TIED);
  expect([placed(run).match(/,K\d/g).length, placed(run).match(/,L1/g).length]).toEqual([2, 2]);
  expect(run.notes).toContain("in 6 seats");
  const { notes } = await match(
    "supervisor-limits-as-programs",
    `${TIED} --sheet supervisors.csv=ignore`,
  );
  expect(notes).toContain("in 6 seats");
});

test("“Did not match” means unplaced", async () => {
  const folder = path.join(AWKWARD, "did-not-match-in-result");
  const { output } = await runCommand(
    "verify",
    path.join(folder, "market"),
    path.join(folder, "result.csv"),
  );
  expect(output).toContain("is stable");
});
