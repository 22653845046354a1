import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { writeWorkbook } from "@/lib/formats/workbook/write-workbook";
import { market, openQuestions, read, readClean, standard } from "./sheet-fixtures";

const programs = "program,capacity\nnorth,2\nsouth,1\n";
const tied = { "unranked-programs": "tied" };
const listsOf = (side) =>
  side.map(({ id, ranking }) => `${id}: ${ranking.map((tier) => tier.join("=")).join(" ")}`);
const readLists = async (text, files = {}, answers = {}) =>
  listsOf(
    (
      await readClean(
        { "programs.csv": programs, "students.csv": text, ...files },
        { ...tied, ...answers },
      )
    ).applicants,
  );

describe("totals and remarks", () => {
  test.each([
    "Total",
    "Exported on May 1, 2027",
    "\n(3 rows)\nPage 1 of 1",
    "Total,=SUM(B2:B4)",
    "# end",
  ])("%j under each table is left out, with a warning", async (footer) => {
    const files = Object.fromEntries(
      Object.entries(standard).map(([name, text]) => [name, text + footer]),
    );
    expect(await readClean(files)).toEqual(market);
    expect((await read(files)).warnings).toHaveLength(3);
  });

  test("a sum or a mean is left out, and other numbers or words are asked about", async () => {
    const withRow = (name, row) => ({ ...standard, [name]: standard[name] + row });
    expect(await readClean(withRow("programs.csv", "Total seats,3\nAverage,1.5"))).toEqual(market);
    const doubtful = withRow("programs.csv", "Total,9");
    expect(openQuestions(await read(doubtful))).toEqual(["remarks:programs.csv"]);
    expect((await readClean(doubtful, { "remarks:programs.csv": "read" })).programs).toHaveLength(
      4,
    );
    expect(
      openQuestions(await read(withRow("applicant-rankings.csv", "Please keep this private"))),
    ).toEqual(["remarks:applicant-rankings.csv"]);
  });

  test("a member may be called Total, or End of Life Care", async () => {
    const files = { "programs.csv": `${programs}End of Life Care,3\nTotal,6` };
    expect(await readLists("student,choice 1\nana,Total\n", files)).toEqual(["ana: Total"]);
  });

  test("a result saved beside its market is left out", async () => {
    expect(
      await readClean({ ...standard, "result.csv": "applicant,program\nana,north\n" }),
    ).toEqual(market);
  });
});

test.each([
  [
    "a first and a last name",
    "Timestamp,First name,Last name,Choice 1,Choice 2\n1/2/27,Ana,Ruiz,north,south",
  ],
  [
    "a name under any question",
    "Timestamp,Who are you?,Choice 1,Choice 2\n1/2/27,Ana Ruiz,north,south",
  ],
  [
    "an anonymous form",
    "ID,Start time,Email,Name,What is your name?,Choice 1,Choice 2\n1,1/2/27,anonymous,,Ana Ruiz,north,south",
  ],
  [
    "reasons",
    "Name,First choice,Why is this your first choice?,Second choice\nAna Ruiz,north,near,south",
  ],
  [
    "a top and a last choice",
    "Name,Top choice,Choice 2,Last choice\nAna Ruiz,north,No preference,south",
  ],
  ["an explained choice", "Name,Choice 1 (best),Choice 2\nAna Ruiz,north,south"],
  ["an explained list", 'Name,Ranking (favourite first)\nAna Ruiz,"north, south"'],
  [
    "a list beside another question",
    "Name,Which would you like?,Anything else?\nAna Ruiz,north;south,",
  ],
  ["a list in brackets", 'Name,Ranking\nAna Ruiz,"[north, south]"'],
  ["a list with arrows", "Name,Ranking\nAna Ruiz,north -> south"],
  ["pairs under plain headings", "Name,Choice,Rank (1 = best)\nAna Ruiz,south,2\nAna Ruiz,north,1"],
  [
    "a titled grid",
    "Match 2027,round one\nStudent,Rank them - north,Rank them - south\nAna Ruiz,1st,2nd",
  ],
  ["labelled rows", "Student,Ana Ruiz\n1st choice,north\n2nd choice,south"],
])("one list, with %s", async (_, text) => {
  expect(await readLists(text)).toEqual(["Ana Ruiz: north south"]);
});

test("one row's way of writing a list does not turn another's into a tie", async () => {
  expect(await readLists('student,ranking\nana,"north, south"\nben,south,north')).toEqual([
    "ana: north south",
    "ben: south north",
  ]);
  expect(await readLists('student,ranking\nana,"[north, south]"\nben,south')).toEqual([
    "ana: north=south",
    "ben: south",
  ]);
});

test("a short first row is no title, and a menu may show id and name", async () => {
  expect(await readLists("cy,south\n\nana,north,south\nben,south,north")).toHaveLength(3);
  expect(await readLists("cy,south\nben,north\nana,north,south")).toHaveLength(3);
  const named = { "programs.csv": "program,capacity,name\nP1,1,North\n" };
  expect(await readLists("Name,Choice 1\nana,P1 - North", named)).toEqual(["ana: P1"]);
});

test("a second answer to a form is asked about", async () => {
  const text = "Timestamp,Name,Choice 1\n1/2/27,ana,north\n1/3/27,ana,south";
  expect(openQuestions(await read({ "programs.csv": programs, "f.csv": text }, tied))).toEqual([
    "repeats",
  ]);
  expect(await readLists(text, {}, { repeats: "last" })).toEqual(["ana: south"]);
  expect(await readLists(text, {}, { repeats: "first" })).toEqual(["ana: north"]);
});

test.each([
  [
    "an overlong first name",
    { "f.csv": `First name,Last name,Choice 1\n${"a".repeat(201)},b,north` },
    /200 characters/,
  ],

  [
    "an id beside another's name",
    { "applicants.csv": "id,name\n1,Ana\n2,Ben", "f.csv": "No.,Name,Choice 1\n1,Ben,north" },
    /"Ben" is "2"/,
  ],
])("%s is a mistake", async (_, files, cause) => {
  expect((await read({ "programs.csv": programs, ...files }, tied)).problems[0].cause).toMatch(
    cause,
  );
});

test.each([
  ["exam.csv", "Student,SAT\nana,1\nben,2"],
  ["x.csv", "Student,Score /100\nana,1\nben,2"],
  ["x.csv", "Program,Applicant 1,Applicant 2\nnorth,ben,ana"],
])("programs rank by %s with %j", async (name, text) => {
  const files = {
    "programs.csv": programs,
    "f.csv": "Name,Choice 1\nana,north\nben,north",
    [name]: text,
  };
  expect(listsOf((await readClean(files, { "program-values": "score" })).programs)[0]).toBe(
    "north: ben ana",
  );
});

describe("both sides numbered", () => {
  const numbered = { "programs.csv": "program,capacity\n0,1\n1,1\n2,1\n3,1\n" };

  test.each([
    ["lists", 'id,prefs\n1,"1,0"\n2,2 3', ["1: 1 0", "2: 2 3"]],
    ["rows", "1,1,2\n2,2\n3,3,1", ["1: 1 2", "2: 2", "3: 3 1"]],
    ["columns", "1,2\n1,2\n2,", ["1: 1 2", "2: 2"]],
  ])("in %s", async (_, text, expected) => {
    expect(await readLists(text, numbered)).toEqual(expected);
  });

  test("what could be rows or columns is asked", async () => {
    const text = "1,2\n3,1";
    expect(openQuestions(await read({ ...numbered, "students.csv": text }, tied))).toEqual([
      "lists:students.csv",
    ]);
    expect(await readLists(text, numbered, { "lists:students.csv": "rows" })).toEqual([
      "1: 2",
      "3: 1",
    ]);
  });
});

test("a cell merged downwards stands for each of its rows", async () => {
  const rows = [
    ["ana", "north", 1],
    [null, "south", null],
  ];
  const parts = unzipSync(
    await writeWorkbook([{ name: "s", columns: ["applicant", "program", "tier"], rows }]),
  );
  const path = "xl/worksheets/sheet1.xml";
  const merges = '$&<mergeCells><mergeCell ref="A2:A3"/><mergeCell ref="C2:C3"/></mergeCells>';
  parts[path] = strToU8(strFromU8(parts[path]).replace("</sheetData>", merges));
  expect(await readLists(zipSync(parts))).toEqual(["ana: north=south"]);
});
