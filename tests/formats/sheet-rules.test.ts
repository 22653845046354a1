import fs from "node:fs";
import path from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { readFormats } from "@/lib/formats/sheets/grids/number-formats";
import { toMarket } from "@/lib/matching/indexed-market";
import { marketsWithEveryField } from "../support/every-field";
import { temporaryFolder } from "../support/tiermatch-process";
import { runCommand } from "./run-command";
import { openQuestions, read } from "./sheet-fixtures";

const folder = temporaryFolder();
afterAll(() => fs.rmSync(folder, { recursive: true }));

const tied = { "unranked-programs": "tied" };
const form = { "students.csv": "Name,Choice 1,Choice 2\nIda,K1,L1\nOtto,K2,K1" };

async function marketIn(files, answers = tied) {
  const reading = await read({ ...form, ...files }, answers);
  expect([reading.problems, openQuestions(reading)]).toEqual([[], []]);
  return toMarket(reading.market);
}
const causes = async (files, answers = tied) =>
  (await read({ ...form, ...files }, answers)).problems.map(({ cause }) => cause).join(" ");

const awkward = {
  applicants: [
    { id: "1", traits: ["Yes", "__proto__", "yes"], ranking: [["1"], ["2"], ["3"]] },
    { id: "2", traits: ["1"], ranking: [["2"], ["4"]] },
  ],
  programs: [
    { id: "1", capacity: 1, ranking: [] },
    { id: "2", capacity: 1, ranking: [["2"], ["1"]], lastTie: "lottery" },
    { id: "3", capacity: 1, ranking: [] },
    {
      id: "4",
      capacity: 4,
      ranking: [["2"]],
      reserves: { order: "reserved-first", seats: { Yes: 1, "first choice": 1, yes: 2 } },
    },
  ],
  groups: [
    { id: "1", capacity: 0, programs: ["2"] },
    { id: "2", capacity: 1, programs: ["2", "1"], ranking: [["2"], ["1"]] },
    { id: "3", capacity: 1, programs: ["3"], ranking: [] },
    { id: "4", capacity: 1, programs: [] },
  ],
};

test.each([...marketsWithEveryField, awkward].map((market, at) => [at, market]))(
  "every field of market %i survives CSV and a workbook",
  async (at, market) => {
    const steps = [".json", "-tables", ".xlsx", "-back.json"].map((end) =>
      path.join(folder, at + end),
    );
    fs.writeFileSync(steps[0], JSON.stringify(market));
    for (const [step, to] of steps.slice(1).entries())
      expect((await runCommand("convert", steps[step], to)).error).toBeUndefined();
    expect(JSON.parse(fs.readFileSync(steps[3], "utf8"))).toEqual(market);
  },
);

describe("shared limits", () => {
  const kerr = { id: "Kerr", capacity: 3, programs: ["K1", "K2"] };
  const lowe = { id: "Lowe", capacity: 1, programs: ["L1"] };
  const science = { id: "Science", capacity: 2, programs: ["K1", "K2", "L1"] };
  const seats = "code,capacity\nK1,2\nK2,2\nL1,2";
  const named = "code,capacity,Supervisor\nK1,2,Kerr\nK2,2,Kerr\nL1,2,Lowe";
  const beside = (rows) => ({ "projects.csv": `code,capacity,Supervisor,Supervisor max\n${rows}` });
  const limits = { "projects.csv": named, "supervisors.csv": "name,capacity\nKerr,3\nLowe,1" };

  test.each([
    [beside("K1,2,Kerr,3\nK2,2,Kerr,\nL1,2,Lowe,1"), [kerr, lowe]],
    [beside("K1,2,Kerr,3\nK2,2,Kerr,3\nL1,2,Lowe,"), [kerr]],
    [limits, [kerr, lowe]],
    [{ ...limits, "supervisors.csv": "within,Limit,Supervisor\n,3,Kerr\n,1,Lowe" }, [kerr, lowe]],
    [{ ...limits, "supervisors.csv": "Supervisor,Max load\nKerr,3\nLowe,1" }, [kerr, lowe]],
    [
      {
        "projects.csv": seats,
        "supervisors.csv": "Supervisor,Limit,Projects\nKerr,3,K1; K2\nLowe,1,L1",
      },
      [kerr, lowe],
    ],
    [
      {
        "projects.csv": named,
        "limits.csv": "name,capacity,within\nKerr,3,Science\nLowe,1,Science\nScience,2,",
      },
      [kerr, lowe, science],
    ],
    [
      {
        "projects.csv":
          "code,capacity,Supervisor,Faculty\nK1,2,Kerr,Science\nK2,2,Kerr,Science\nL1,2,Lowe,Science",
        "supervisors.csv": limits["supervisors.csv"],
        "faculties.csv": "Faculty,Seats\nScience,2",
      },
      [kerr, lowe, science],
    ],
  ])("are read from %j", async (files, groups) => {
    const market = await marketIn(files);
    expect(market.programs.map(({ id }) => id)).toEqual(["K1", "K2", "L1"]);
    expect(market.groups.toSorted((a, b) => a.id.localeCompare(b.id))).toEqual(groups);
  });

  test.each([
    [beside("K1,2,Kerr,3\nK2,2,Kerr,4\nL1,2,Lowe,1"), /Elsewhere "Kerr" has the limit 3/],
    [beside("K1,2,Kerr,3\nK2,2,kerr,3\nL1,2,Lowe,1"), /looks like "Kerr"/],
    [beside("K1,2,Kerr,3\nK2,2,Kerr & Lowe,3\nL1,2,Lowe,1"), /cannot overlap/],
    [{ ...limits, "projects.csv": named.replace("2,Kerr", "2,Ker") }, /limit of "Ker"/],
    [{ ...limits, "projects.csv": seats }, /No program belongs to "Kerr", "Lowe"/],
    [{ ...limits, "supervisors.csv": "name,max,min\nKerr,3,1\nLowe,1,1" }, /"min"/],
    [
      { ...limits, "supervisors.csv": "name,max,within\nKerr,3,Lowe\nLowe,1,Kerr" },
      /within itself/,
    ],
  ])("are refused in %j", async (files, cause) => expect(await causes(files)).toMatch(cause));

  test("a group's list, or the exam, orders its programs", async () => {
    const listed = { "lists.csv": "Supervisor,Student,Rank\nKerr,Otto,1\nKerr,Ida,2\nLowe,Ida,1" };
    for (const files of [listed, { "exam.csv": "Student,Score\nIda,5\nOtto,9" }]) {
      const { programs, groups } = await marketIn({ ...limits, ...files }, {});
      expect(groups.map(({ ranking }) => ranking)).toEqual([[["Otto"], ["Ida"]], [["Ida"]]]);
      expect(programs.map(({ ranking }) => ranking)).toEqual([
        [["Otto"], ["Ida"]],
        [["Otto"]],
        [["Ida"]],
      ]);
    }
  });
});

describe("reserved seats", () => {
  const people = (cells) => ({
    "students.csv": `Name,Rural,Category,Choice 1\nIda,${cells[0]},A\nOtto,${cells[1]},A`,
  });
  const withSeats = (heading, cell) => ({
    ...people(["Yes,SC", "no,"]),
    "programs.csv": `program,capacity,${heading}\nA,10,${cell}\nB,3,`,
  });
  const ordered = { ...tied, "reserve-order": "open-first" };

  test.each([
    ["Reserved seats for rural", "3", { Rural: 3 }, ["Rural"]],
    ["reserved:Rural", "15%", { Rural: 2 }, ["Rural"]],
    ["Rural reserved (%)", "25", { Rural: 3 }, ["Rural"]],
    ["SC reserved seats", "1", { SC: 1 }, ["SC"]],
  ])("%s: %s", async (heading, cell, seats, traits) => {
    const files = withSeats(heading, cell);
    expect(openQuestions(await read(files, tied))).toEqual(["reserve-order"]);
    const { programs, applicants } = await marketIn(files, ordered);
    expect(programs.map(({ reserves }) => reserves)).toEqual([
      { order: "open-first", seats },
      undefined,
    ]);
    expect(applicants.map((each) => each.traits)).toEqual([traits, undefined]);
  });

  test("a category is one trait however it is typed", async () => {
    const files = { ...withSeats("SC reserved seats", 1), ...people(["no,SC", "no,sc"]) };
    const { applicants } = await marketIn(files, ordered);
    expect(applicants.map(({ traits }) => traits)).toEqual([["SC"], ["SC"]]);
  });

  test("a workbook's 100% is not one seat", async () => {
    const styles = '<styleSheet><cellXfs><xf numFmtId="9"/></cellXfs></styleSheet>';
    const [format] = await readFormats({ unpack: () => [Buffer.from(styles)] }, 0);
    expect(["1", "0.15"].map(format)).toEqual(["100%", "15%"]);
  });

  test("what is in doubt is asked or refused", async () => {
    for (const heading of ["Rural quota", "SC", "Disadvantaged"])
      expect(openQuestions(await read(withSeats(heading, 2), tied))).toEqual([
        `column:programs.csv:${heading}`,
      ]);
    expect(await causes(withSeats("Reserved seats", 2), ordered)).toMatch(/who may take the seats/);
    expect(await causes(withSeats("reserved:Rural", 0.15), ordered)).toMatch(/such as 15%/);
    const both = { ...ordered, "column:Rural": "trait", "column:Category": "trait" };
    expect(openQuestions(await read(withSeats("Reserved seats", 2), both))).toEqual([
      "reserved-for:Reserved seats",
    ]);
    const slip = { "students.csv": "Name,Rural,Choice 1\nIda,yes,A\nOtto,no,A\nPia,yse,A" };
    expect(await causes({ ...withSeats("reserved:Rural", 1), ...slip }, ordered)).toMatch(/"yse"/);
    const { warnings } = await read(withSeats("city", "Ayr"), tied);
    expect(warnings.join()).toMatch(/"Rural" looks like a trait/);
  });

  test("--reserve applies to JSON too, and needs an order", async () => {
    const file = path.join(folder, "plain.json");
    const applicants = [{ id: "a", traits: ["Rural"], ranking: [] }];
    fs.writeFileSync(
      file,
      JSON.stringify({ applicants, programs: [{ id: "p", capacity: 10, ranking: [] }] }),
    );
    const convert = (flags) => runCommand("convert", file, "--reserve", ...flags.split(" "));
    expect((await convert("rural=15%")).error).toMatch(/needs --reserve-order/);
    expect((await convert("rural=11 --reserve-order open-first")).error).toMatch(
      /"p", which has 10/,
    );
    const { output } = await convert("rural=15% --reserve-order open-first --unfilled empty");
    expect(JSON.parse(output).programs[0].reserves).toEqual({
      order: "open-first",
      unfilled: "empty",
      seats: { Rural: 2 },
    });
  });
});

test("minimum sizes and last-tie rules have columns", async () => {
  const files = {
    "programs.csv": "code,min,max,Last tie\nK1,2,3,Admit all\nK2,,1,\nL1,0,1,reject",
  };
  const { programs } = await marketIn(files);
  expect(programs.map(({ minimum, lastTie }) => [minimum, lastTie])).toEqual([
    [2, "admit"],
    [undefined, undefined],
    [undefined, "reject"],
  ]);
  const scored = { ...form, ...files, "exam.csv": "Student,Score\nIda,5\nOtto,9" };
  expect(openQuestions(await read(scored))).toEqual(["column:programs.csv:min"]);
});
