import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import readExcelFile from "read-excel-file/universal";
import { expect, test } from "vitest";
import { unguardFormula } from "@/lib/formats/guard-formula";
import { writeWorkbook } from "@/lib/formats/workbook/write-workbook";
import { writeCsv } from "@/lib/formats/write-table";

const texts = [
  "=1+1",
  "+1",
  "-1",
  "@SUM(A1)",
  "\t=1",
  " =1",
  "'=1",
  "＝1",
  "a;=1",
  "007",
  "<b>&",
  "__proto__",
  "constructor",
  "_x0041_",
];
const table = { name: "A/B", columns: ["text", "number"], rows: texts.map((text) => [text, -2]) };

test("no CSV text starts a formula, and the guard can be undone", () => {
  const csv = writeCsv(table);
  const rows = parse(csv, { bom: true }).slice(1);
  expect(rows.filter(([text]) => /^\s*[=+\-@＝]/.test(text))).toEqual([]);
  expect(rows.map(([text]) => unguardFormula(text))).toEqual(texts);
  expect(rows[0][1]).toBe("-2");
  expect(csv).toContain('"a;=1"');
});

test("a workbook holds text unchanged and no formula", async () => {
  const bytes = await writeWorkbook([table]);
  expect(strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"])).not.toMatch(/<f[ >]/);
  const [sheet] = await readExcelFile(bytes.buffer, { trim: false });
  expect(sheet).toEqual({ sheet: "A B", data: [table.columns, ...table.rows] });
});
