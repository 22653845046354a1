import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readMarket } from "@/lib/formats/read-market";
import { readOwnRanking } from "@/lib/formats/sheets/read-own-ranking";
import { solve } from "@/lib/matching/solve";
import { asFiles, market, openQuestions, read, readClean, standard } from "./sheet-fixtures";

const rankings = (side) => side.map(({ id, ranking }) => [id, ranking]);
const withApplicants = (name, text) => ({
  ...standard,
  "applicant-rankings.csv": undefined,
  [name]: text,
});
const withPrograms = (name, text) => ({
  ...standard,
  "program-rankings.csv": undefined,
  [name]: text,
});

test("the standard folder, whatever its files are called", async () => {
  expect(await readClean(standard)).toEqual(market);
  const renamed = Object.values(standard)
    .toReversed()
    .map((text, at) => [`export${at}.csv`, text]);
  expect(await readClean(Object.fromEntries(renamed))).toEqual(market);
});

test.each([
  [
    "choice columns",
    "Student ID,First choice,2nd Choice,Choice 3\nana,north = south,,east\n007,south,north,NA\nZoë’s,north\n",
  ],
  [
    "choice columns out of order",
    "id,pref2,pref1\nana,east,north; south\n007,north,south\nZoë’s,-,north\n",
  ],
  [
    "a form's export",
    'Timestamp,Your name,What is your first choice?,Programs [Second choice]\n1/2/27,ana,"north, south",east\n1/2/27,007,south,north\n1/2/27,Zoë’s,north,\n',
  ],
  [
    "a list in a cell",
    'applicant,ranking\nana,"(north, south), east"\n007,"south, north"\nZoë’s,north\n',
  ],
  [
    "a list with > and =",
    "applicant,preferences\nana,north = south > east\n007,south>north\nZoë’s,north\n",
  ],
  [
    "a list with spaces",
    "applicant,programs\nana,(north south) east\n007,south north\nZoë’s,north\n",
  ],
  [
    "a list with semicolons",
    "applicant,choices\nana,north=south;east;\n007,south;north;\nZoë’s,north;\n",
  ],
  [
    "a list that runs on",
    "applicant,choices\nana,north=south,east\n007,south,north\nZoë’s,north\n",
  ],
  ["rows without a header", "ana,north=south,east\n007,south,north\nZoë’s,north\n"],
  ["a column each", "ana,007,Zoë’s\nnorth=south,south,north\neast,north,\n"],
  ["numbered columns", "Rank,ana,007,Zoë’s\n1,north,south,north\n1,south,,\n2,east,north,\n"],
  [
    "a form's grid",
    "Name,Rank them [north],Rank them [south],Rank them [east]\nana,1st choice,1st choice,2nd choice\n007,2nd choice,1st choice,\nZoë’s,1st choice,,\n",
  ],
  [
    "gaps in tiers",
    "student,project,rank\nana,east,30\nana,north,10\nana,south,10\n007,south,2\n007,north,7\nZoë’s,north,5\nZoë’s,east,NA\n",
  ],
])("applicants' rankings as %s", async (_, text) => {
  const { applicants } = await readClean(withApplicants("student choices.csv", text));
  expect(rankings(applicants)).toEqual(rankings(market.applicants));
});

test("programs with capacities and choices in one table", async () => {
  const text =
    "Hospital,Seats,Rank 1,Rank 2\nnorth,2,ana=007,Zoë’s\nsouth,1,007,ana\neast,0,ana,\n";
  expect(await readClean({ ...withPrograms("h.csv", text), "programs.csv": undefined })).toEqual(
    market,
  );
});

test("choices may use names, commas and all", async () => {
  const { applicants } = await readClean(
    {
      "programs.csv": 'program,capacity,name\nm,1,"Mercy, Boston"\nc,1,City (East)\n',
      "form.csv": 'Name,Ranking\nAna,"Mercy, Boston, City (East)"\n',
    },
    { "unranked-programs": "tied" },
  );
  expect(applicants[0].ranking).toEqual([["m"], ["c"]]);
});

describe("what is ambiguous is asked", () => {
  const matrix = withApplicants(
    "applicant matrix.csv",
    ",north,south,east\nana,2,2,1\n007,1,2,0\nZoë’s,1,,NA\n",
  );

  test("which end of a matrix is best, and what 0 means", async () => {
    const reading = await read(matrix);
    expect(reading.contents).toBeUndefined();
    expect(openQuestions(reading)).toEqual(["applicant-values", "applicant-zero"]);
    expect(
      await readClean(matrix, { "applicant-values": "score", "applicant-zero": "unacceptable" }),
    ).toEqual(market);
    const reversed = await readClean(matrix, {
      "applicant-values": "rank",
      "applicant-zero": "number",
    });
    expect(reversed.applicants[1].ranking).toEqual([["east"], ["north"], ["south"]]);
  });

  test("a matrix with its ids in any column, and remarks beside it", async () => {
    const text = "north,south,Student,east,Seen by\n1,1,ana,2,Jo\n2,1,007,,Al\n1,,Zoë’s,,Jo\n";
    const files = withApplicants("m.csv", text);
    const answers = { "sheet:m.csv": "applicant-rankings", "applicant-values": "rank" };
    expect(await readClean(files, answers)).toEqual(market);
  });

  test("whose a matrix is, and which way round when both sides are numbered", async () => {
    const files = { "programs.csv": "id,capacity\n1,1\n2,1\n", "m.csv": ",1,2\n1,1,2\n2,,1\n" };
    expect(openQuestions(await read(files))).toEqual(["sheet:m.csv"]);
    const answers = {
      "sheet:m.csv": "applicant-rankings",
      "applicant-values": "rank",
      "unranked-programs": "tied",
    };
    expect(openQuestions(await read(files, answers))).toEqual(["rows:m.csv"]);
    const { applicants } = await readClean(files, { ...answers, "rows:m.csv": "programs" });
    expect(applicants.map(({ ranking }) => ranking)).toEqual([[["1"]], [["2"], ["1"]]]);
  });

  test.each([
    ["a priority", "applicant,program,priority\nana,north,1\n", "applicant-values"],
    [
      "a rank that explains itself",
      "applicant,program,Rank (5 = best)\nana,north,1\n",
      "applicant-values",
    ],
    ["tier 0", "applicant,program,tier\nana,north,0\n", "applicant-zero"],
    ["1,250", "applicant;program;score\nana;north;1,250\n", "decimal"],
    ["pairs without numbers", "applicant,program\nana,north\n", "sheet:applicant-rankings.csv"],
  ])("%s", async (_, text, key) => {
    const files = {
      ...standard,
      "applicant-rankings.csv": text,
      "program-rankings.csv": "program,applicant,tier\n",
    };
    expect(openQuestions(await read(files))).toEqual([key]);
  });

  test("how programs rank when no file says", async () => {
    const files = { ...standard, "program-rankings.csv": undefined };
    expect(openQuestions(await read(files))).toEqual(["unranked-programs"]);
    const { programs } = await readClean(files, { "unranked-programs": "tied" });
    expect(programs.map(({ ranking }) => ranking)).toEqual([
      [["ana", "007", "Zoë’s"]],
      [["ana", "007"]],
      [["ana"]],
    ]);
  });
});

test("one exam score orders every program's applicants, in its own file or beside the choices", async () => {
  const expected = [[["007"], ["ana", "Zoë’s"]], [["007"], ["ana"]], [["ana"]]];
  const apart = await readClean(
    withPrograms("exam.csv", "Student;Exam score\nana;71,5\n007;90\nZoë’s;71,50\n"),
  );
  expect(apart.programs.map(({ ranking }) => ranking)).toEqual(expected);
  const together = await readClean({
    "programs.csv": standard["programs.csv"],
    "form.csv":
      "id,score,choice 1,choice 2\nana,71.5,north=south,east\n007,90,south,north\nZoë’s,71.5,north,\n",
  });
  expect(together.programs.map(({ ranking }) => ranking)).toEqual(expected);
});

test("1.0 meets 1 unless both are members, and 7 never meets 007", async () => {
  const files = (programs, choice) => ({
    "programs.csv": `program,capacity\n${programs.map((id) => `${id},1`).join("\n")}`,
    "applicant-rankings.csv": `applicant,program,tier\n5.0,${choice},1`,
    "program-rankings.csv": "program,applicant,tier",
  });
  expect((await readClean(files(["1"], "1.0"))).applicants).toEqual([
    { id: "5", ranking: [["1"]] },
  ]);
  expect((await readClean(files(["1", "1.0"], "1.0"))).applicants[0].ranking).toEqual([["1.0"]]);
  expect((await read(files(["007"], "7"))).problems[0].suggestion).toMatch(/"007".*leading zeros/);
});

test("every mistake is reported at once, with its place", async () => {
  const { problems, contents } = await read({
    "programs.csv":
      "program,capacity,reverts_to\nnorth,2.5,south\n\nsouth,-1,north\nnorth,1\neast,two\n",
    "applicants.csv": "applicant,email\nana,ana@\nben,b@x.org\ncy,B@x.org\n",
    "applicant-rankings.csv":
      "applicant,program,tier\nana,nroth,1\nana,south,1\nana,south,2\nanna,east,1\nben,east,1,2\n",
    "program-rankings.csv": "program,applicant,tier\nnorth,ana,top\n",
  });
  expect(contents).toBeUndefined();
  expect(problems.map(({ file, row, column }) => `${file} ${column}${row}`)).toEqual([
    ...["B2", "B4", "A5", "D6"].map((cell) => `applicant-rankings.csv ${cell}`),
    ...["B2", "B4"].map((cell) => `applicants.csv ${cell}`),
    "program-rankings.csv C2",
    ...["B2", "B4", "C4", "A5", "B6"].map((cell) => `programs.csv ${cell}`),
  ]);
  expect(problems[0]).toMatchObject({
    cause: 'There is no program "nroth".',
    suggestion: 'Did you mean "north"?',
  });
});

describe("a program's own ranking", () => {
  const applicants = [{ id: "a", name: "Ana Ruiz" }, { id: "b" }, { id: "c" }];
  const own = (text, options = {}) =>
    readOwnRanking(asFiles({ "ours.csv": text })[0], {
      program: { id: "north" },
      applicants,
      ...options,
    });
  const members = ({ tiers }) => tiers.map((tier) => tier.members);

  test("in order, by tier, by score and in bands", async () => {
    expect(members(await own("c\nAna Ruiz\n"))).toEqual([["c"], ["a"]]);
    expect(members(await own("program,applicant,tier\nnorth,b,2\nsouth,x,1\nnorth,a,1\n"))).toEqual(
      [["a"], ["b"]],
    );
    const scores = "applicant,score\na,80\nb,95\nc,80\n";
    expect(members(await own(scores))).toEqual([["b"], ["a", "c"]]);
    expect((await own(scores, { cutoffs: [50, 80] })).tiers).toEqual([
      { name: "From 80", members: ["b", "a", "c"] },
    ]);
  });

  test("asks which of several columns counts, and refuses strangers", async () => {
    expect(openQuestions(await own("applicant,interview,score\na,1,2\n"))).toEqual([
      "which-column",
    ]);
    expect((await own("applicant,tier\nzed,1\n")).problems[0].cause).toMatch(/who has applied/);
  });
});

const datasets = process.env.TIERMATCH_DATASETS;
describe.skipIf(!datasets)("outside data (skipped unless TIERMATCH_DATASETS is set)", () => {
  const csvIn = (folder) =>
    Object.fromEntries(
      readdirSync(join(datasets, folder))
        .filter((name) => name.endsWith(".csv"))
        .map((name) => [name, readFileSync(join(datasets, folder, name))]),
    );

  test("the worked example gives its known answer", async () => {
    const { assignments } = await solve(await readClean(csvIn("worked-example")), {
      mechanism: "tiered",
      seed: "s",
    });
    expect(assignments.map(({ program }) => program)).toEqual([
      null,
      null,
      "Mercy",
      "General",
      "City",
      "State",
      "City",
      "State",
    ]);
  });

  test.each(["wpi/2017", "wpi/2018"])("the matrices of %s are its market.hrt", async (folder) => {
    const answers = {
      "applicant-values": "score",
      "applicant-zero": "unacceptable",
      "program-values": "score",
    };
    expect(openQuestions(await read(csvIn(folder)))).toEqual(Object.keys(answers));
    const bytes = readFileSync(join(datasets, folder, "market.hrt"));
    expect(await readClean(csvIn(folder), answers)).toEqual(
      readMarket({ name: "market.hrt", bytes }),
    );
  });
});
