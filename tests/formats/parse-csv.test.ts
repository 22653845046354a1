import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Grid } from "@/lib/formats/sheets/grids/grid";
import { parseCsv } from "@/lib/formats/sheets/grids/parse-csv";

const ours = (text, separator) => {
  const grid = new Grid({}, parseCsv(Buffer.from(text), separator.charCodeAt(0)));
  return Array.from({ length: grid.rowCount }, (_, row) => grid.row(row));
};

test("the scanner reads what csv-parse reads", () => {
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
    fc.property(rows, fc.constantFrom(",", ";", "|"), ends, (table, delimiter, end) => {
      const csv = table.map((row) => row.join(delimiter) + end).join("");
      const options = {
        delimiter,
        record_delimiter: end,
        relax_column_count: true,
        relax_quotes: true,
        trim: true,
      };
      expect(ours(csv, delimiter)).toEqual(parse(csv, options));
    }),
    { seed: 15, numRuns: 300 },
  );
});

test("tabs keep empty cells, and runs of spaces are one separator", () => {
  expect(ours('a\t\t"b"\t\n', "\t")).toEqual([["a", "", "b", ""]]);
  expect(ours(' a   "b c"\td\ne', " ")).toEqual([["a", "b c", "d"], ["e"]]);
});
