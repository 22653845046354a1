import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Grid } from "@/lib/formats/sheets/grids/grid";
import { parseCsv } from "@/lib/formats/sheets/grids/parse-csv";
import { Allowance, SHEET_LIMITS } from "@/lib/formats/sheets/limits";

const ours = (text, separator, window?) => {
  const grid = new Grid(
    {},
    parseCsv(Buffer.from(text), separator.charCodeAt(0), undefined, window),
  );
  return Array.from({ length: grid.rowCount }, (_, row) => grid.row(row));
};

test("the scanner reads what csv-parse reads, wherever its windows end", () => {
  const pieces = ["a", "0", "7", "é", "a long piece", " ", ",", ";", "\t", "\n", "\r\n", '"'];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((all) => all.join(""));
  const cell = fc.oneof(
    text.map((inner) => `"${inner.replaceAll('"', '""')}"`),
    text.map((inner) => ` "${inner.replaceAll('"', '""')}" `),
    text.map((plain) => plain.replace(/^[\s"]+|[,;\t\r\n]/g, "").replace(/^[ "]+/, "")),
  );
  const rows = fc.array(fc.array(cell, { minLength: 2, maxLength: 5 }), { maxLength: 30 });
  const ends = fc.constantFrom("\n", "\r\n", "\r");
  fc.assert(
    fc.property(
      rows,
      fc.constantFrom(",", ";", "|"),
      ends,
      fc.integer({ min: 1, max: 200 }),
      (table, delimiter, end, window) => {
        const csv = table.map((row) => row.join(delimiter) + end).join("");
        const options = {
          delimiter,
          record_delimiter: end,
          relax_column_count: true,
          relax_quotes: true,
          trim: true,
        };
        expect(ours(csv, delimiter, window)).toEqual(parse(csv, options));
      },
    ),
    { seed: 15, numRuns: 300 },
  );
});

test("tabs keep empty cells, and runs of spaces are one separator", () => {
  expect(ours('a\t\t"b"\t\n', "\t")).toEqual([["a", "", "b", ""]]);
  expect(ours(' a   "b c"\td\ne', " ")).toEqual([["a", "b c", "d"], ["e"]]);
});

test("each different text has one code, however many and however alike they are", () => {
  const texts = Array.from({ length: 30_000 }, (_, at) =>
    `${at >> 4}`.padStart((at % 16) + 4, "x"),
  );
  const cells = parseCsv(Buffer.from(`${texts.join("\n")}\n"${texts.join('","')}"`), 0x2c);
  expect(cells.texts).toEqual(["", ...texts]);
  expect(Array.from(cells.codes, (code) => cells.texts[code])).toEqual([...texts, ...texts]);
});

test.each([
  ["rows", "rows"],
  ["cells", "cells"],
  ["texts", "different texts"],
])("past the limit of %s, the rest of a file is never read", (resource, noun) => {
  const bytes = Buffer.from(Array.from({ length: 100_000 }, (_, at) => `${at}\n`).join(""));
  let furthest = 0;
  const read = (target, from) => (furthest = from + bytes.copy(target, 0, from));
  const allowance = new Allowance({ ...SHEET_LIMITS, [resource]: 5000 });
  expect(() => parseCsv({ length: bytes.length, read }, 0x2c, allowance)).toThrow(`5,000 ${noun}`);
  expect(furthest).toBeLessThan(bytes.length / 4);
});
