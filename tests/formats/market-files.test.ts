import { expect, test } from "vitest";
import { readIndexedMarket, readMarket } from "@/lib/formats/read-market";
import { readResult } from "@/lib/formats/read-result";
import { writeMarket } from "@/lib/formats/write-market";
import { resultCsvPieces, resultJsonPieces } from "@/lib/formats/write-result";
import { generateMarket } from "@/lib/matching/generator/generate";
import { toMarket } from "@/lib/matching/indexed-market";
import { asIndexed } from "@/lib/matching/index-market";
import { solveIndexed, withAssignments } from "@/lib/matching/solve";
import { smallMarket } from "../support/small-markets";

const read = (text: string, encoding: BufferEncoding = "utf8") =>
  readMarket({ name: "m", bytes: Buffer.from(text, encoding) });
const oneToOne = {
  applicants: [
    { id: "1", ranking: [["1", "2"]] },
    { id: "2", ranking: [["2"]] },
  ],
  programs: [
    { id: "1", capacity: 1, ranking: [["1"]] },
    { id: "2", capacity: 1, ranking: [["2"], ["1"]] },
  ],
};

test.each([
  "0\n2\n2\n1 (1 2)\n2 2\n1 1 1\n2 1 2 1\n",
  "\uFEFF0\r\n2\r\n2\r\n\r\n1: ( 1 2 )\r\n2: 2\r\n1: 1: 1\r\n2: 1: 2 1",
  "2 2\r1\t(1 2)\r2 2\r1 1\r2 2 1\r",
  JSON.stringify(oneToOne, null, 2),
])("reads %j", (text) => {
  expect(read(text)).toEqual(oneToOne);
  expect(read(text, "utf16le")).toEqual(oneToOne);
});

const json = (ranking: string, capacity = "1") =>
  `{"applicants":[{"id":"a","ranking":${ranking}}],\n"programs":[{"id":"p","capacity":${capacity},"ranking":[]}]}`;

test.each([
  ["1 1\n1 07\n7 1 1", 'line 2: unknown program "07"'],
  ["1 1\n1 7 7\n7 1 1", 'line 2: program "7" is ranked twice'],
  ["2 1\n1 7\n1 7\n7 1 1", 'line 3: the applicant id "1" is repeated'],
  ["1 1\n1 7\n7 -1 1", "line 3: the capacity"],
  ["1 1\n1 (7\n7 1 1", "never closed"],
  ["0\n2\n1\n1 7", "the header announces"],
  [json('[["p"],["x"]]'), 'applicants[0] ("a"), tier 2: unknown program "x"'],
  [json('[["p","p"]]'), "ranked twice"],
  [json('["p"]'), "tier 1: expected a list"],
  [json("[]", "1.5"), 'programs[0] ("p"), capacity'],
  [json('[["p" "p"]]'), "line 1, column"],
])("refuses %j", (text, message) => expect(() => read(text)).toThrow(message));

test("a misspelt field is reported rather than dropped silently", () => {
  const warnings: string[] = [];
  const bytes = Buffer.from(json("[]", '1,"reverts_to":"p"'));
  readMarket({ name: "m", bytes, onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([expect.stringContaining('Ignored in programs: "reverts_to"')]);
});

test.each(["json", "hrt"] as const)("%s round-trips", (format) => {
  for (let seed = 0; seed < 200; seed++) {
    expect(read(writeMarket(smallMarket(seed), format))).toEqual(smallMarket(seed));
  }
});

test("a numbered market gives the same CSV as its JSON twin", async () => {
  const generated = generateMarket({ seed: "s", applicants: 5000, seats: 4000 });
  const texts = [];
  for (const format of ["hrt", "json"] as const) {
    const numbered = writeMarket(toMarket(generated), format);
    const market = readIndexedMarket({ name: "m", bytes: Buffer.from(numbered) });
    const { placement } = await solveIndexed(market, { seed: "s" });
    texts.push([...resultCsvPieces(market, placement)].join(""));
  }
  expect(texts[0]).toBe(texts[1]);
});

test("each side may be numbered from anywhere", () => {
  const market = readIndexedMarket({
    name: "m",
    bytes: Buffer.from("2 2\n0 10\n1 9\n9 1 1\n10 1 0"),
  });
  expect([...resultCsvPieces(market, Int32Array.of(1, 0))].join("")).toBe(
    "applicant,program\n0,10\n1,9\n",
  );
  expect(toMarket(market).programs[1]).toEqual({ id: "10", capacity: 1, ranking: [["0"]] });
  expect(() => read("1 1\n0 8\n9 1 0")).toThrow('unknown program "8"');
});

test("any id survives a market file and a result file", async () => {
  const ids = [
    "007",
    "7",
    "__proto__",
    "=1+1",
    "'=1",
    "-",
    " a ",
    'q"',
    "a,b",
    "x\r\ny",
    "]\\",
    "é😀",
    "ranking",
    "long-prefix-1",
    "long-prefix-2",
  ];
  const market = {
    applicants: ids.map((id) => ({ id, ranking: [[id]] })),
    programs: ids.map((id) => ({ id, capacity: id === "7" ? 0 : 1, ranking: [[id]] })),
  };
  expect(read(JSON.stringify(market))).toEqual(market);
  const indexed = asIndexed(market);
  const solution = await solveIndexed(indexed, {});
  const result = withAssignments(indexed, solution);
  for (const pieces of [resultCsvPieces(indexed, solution.placement), resultJsonPieces(result)]) {
    const text = [...pieces].join("");
    expect(text).not.toMatch(/(^|,)=/m);
    expect(readResult({ name: "r", bytes: Buffer.from(text) }).assignments).toEqual(
      result.assignments,
    );
  }
});
