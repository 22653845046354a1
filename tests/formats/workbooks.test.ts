import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readExcelFile from "read-excel-file/universal";
import { expect, test } from "vitest";
import writeExcelFile from "write-excel-file/universal";
import { Grid } from "@/lib/formats/sheets/grids/grid";
import { parseWorkbook } from "@/lib/formats/sheets/grids/parse-workbook";
import { walkXml } from "@/lib/formats/sheets/grids/walk-xml";
import { Allowance, SHEET_LIMITS } from "@/lib/formats/sheets/limits";
import { writeWorkbook } from "@/lib/formats/workbook/write-workbook";

const SHEET = "xl/worksheets/sheet1.xml";
const table = {
  name: "t",
  columns: ["id", "seats"],
  rows: [
    ["north", 2],
    ["south", 3],
  ],
};

async function read(bytes, limits = {}) {
  const sheets = await parseWorkbook(bytes, new Allowance({ ...SHEET_LIMITS, ...limits }));
  return sheets.map(({ name, cells }) => {
    const grid = new Grid({}, cells);
    return { name, rows: Array.from({ length: grid.rowCount }, (_, row) => grid.row(row)) };
  });
}

async function edited(edit, path = SHEET, options = {}) {
  const parts = unzipSync(await writeWorkbook([table]));
  const changed = edit(strFromU8(parts[path]));
  return Buffer.from(
    zipSync(
      { ...parts, [path]: typeof changed === "string" ? strToU8(changed) : changed },
      options,
    ),
  );
}
const withRows = (rows) => edited((xml) => xml.replace(/<row.*<\/row>/, () => rows));
const asText = (rows) => rows.map((row) => row.map(String));

const units = [
  ..."=<>&\"' \t\r\n\0\x01\x7f\x85é😀\uffff",
  "_x000D_",
  "_x0041",
  "_",
  "&amp;",
  "]]>",
  "007",
];
const rowsOf = (some) => {
  const text = fc.string({ unit: fc.constantFrom(...some), minLength: 1, maxLength: 6 });
  const cell = fc.oneof(text, fc.integer(), fc.double({ min: 1e-9, max: 1e30, noNaN: true }));
  return fc.sample(fc.tuple(cell, cell), { seed: 1, numRuns: 2000 });
};

test("any text and number comes back as it was written, also to another reader", async () => {
  const rows = rowsOf([...units, "\ud800"]);
  const bytes = await writeWorkbook([{ ...table, rows }]);
  expect((await read(bytes))[0].rows).toEqual(asText([table.columns, ...rows]));
  expect((await readExcelFile(bytes.buffer, { trim: false }))[0].data).toEqual([
    table.columns,
    ...rows,
  ]);
});

test("another writer's workbook reads as another reader reads it", async () => {
  const rows = rowsOf([..."=<>&\"' \né😀a", "&amp;"]);
  const bytes = await (await writeExcelFile(rows).toBlob()).arrayBuffer();
  const [{ data }] = await readExcelFile(bytes, { trim: false });
  expect((await read(new Uint8Array(bytes)))[0].rows).toEqual(asText(data));
});

test("a sheet of several batches and many columns is whole", async () => {
  const columns = Array.from({ length: 800 }, (_, at) => `c${at}`);
  const rows = Array.from({ length: 250 }, (_, row) =>
    columns.map((_, at) => (at % 9 ? row + at : `é${row}`)),
  );
  expect(
    (await read(await writeWorkbook([{ name: "wide", columns, rows }])))[0].rows.join("\n"),
  ).toBe([columns, ...rows].join("\n"));
});

test("sheets get names that Excel takes", async () => {
  const names = ["a<b>&_x0041_", "x".repeat(40), "X".repeat(41), "?"];
  const sheets = await read(await writeWorkbook(names.map((name) => ({ ...table, name }))));
  expect(sheets.map(({ name }) => name)).toEqual([
    names[0],
    "x".repeat(31),
    `${"X".repeat(29)} 2`,
    "Sheet",
  ]);
});

test("XML reads alike wherever its chunks end", async () => {
  const xml = Buffer.from(
    `\uFEFF<?xml version="1.0"?><!-- <c> --><x:a b = 'é>"' c="&lt;">\n<t>&#x1F600;😀<!-- > --><![CDATA[<&amp;>]]>&amp;lt;</t ><e /></x:a>\n`,
  );
  for (let cut = 0; cut < xml.length; cut++) {
    const seen = [];
    const unpack = () => [xml.subarray(0, cut), xml.subarray(cut)];
    await walkXml(
      { unpack },
      {
        open: (name, attributes) => seen.push([name, attributes.all()]),
        close: (name, text) => seen.push(text),
      },
    );
    expect(seen, `cut at ${cut}`).toEqual([
      ["a", { b: 'é>"', c: "<" }],
      ["t", {}],
      "😀😀<&amp;>&lt;",
      ["e", {}],
      "",
      "",
    ]);
  }
});

test("parts may be stored unpacked or in UTF-16, and cells out of order or without addresses", async () => {
  const wanted = await read(await writeWorkbook([table]));
  expect(await read(await edited((xml) => xml, SHEET, { level: 0 }))).toEqual(wanted);
  expect(await read(await edited((xml) => Buffer.from(`\uFEFF${xml}`, "utf16le")))).toEqual(wanted);
  expect(await read(await edited((xml) => xml.replace(/ r="\w+"/g, "")))).toEqual(wanted);
  const rows = `<row r="3"><c r="C3"><v>3</v></c><c r="A3"><v>1</v></c></row><row r="1"><c t="inlineStr"><is><r><t>a</t></r><r><t>b</t></r><rPh><t>c</t></rPh></is></c></row>`;
  expect((await read(await withRows(rows)))[0].rows).toEqual([["ab"], [], ["1", "", "3"]]);
});

test.each([
  ["cut short", (xml) => xml.slice(0, xml.lastIndexOf("<row"))],
  ["with tags that do not pair", (xml) => xml.replace("</c>", "")],
  ["with a text that is not there", (xml) => xml.replace("<v>0</v>", "<v>99</v>")],
  ["with row 0", (xml) => xml.replace('<row r="2"', '<row r="0"')],
  ["with a byte that is no UTF-8", (xml) => Buffer.from(xml.replace("<v>3", "<v>\xff"), "latin1")],
  ["of endless blanks", (xml) => xml + " ".repeat(2e6)],
  ["nested without end", (xml) => "<a>".repeat(300) + xml + "</a>".repeat(300)],
])("a sheet %s is damaged", async (_, edit) => {
  await expect(read(await edited(edit))).rejects.toThrow(/damaged/);
});

test("a part that is not what the directory declares is damaged", async () => {
  const longer = await edited((xml) => xml);
  longer.writeUInt32LE(100, longer.lastIndexOf(SHEET) - 22);
  await expect(read(longer)).rejects.toThrow(/damaged/);
  const flipped = await edited((xml) => xml, SHEET, { level: 0 });
  flipped.write("<v>4", flipped.lastIndexOf("<v>3"));
  await expect(read(flipped)).rejects.toThrow(/damaged/);
});

test("a part counts once for each sheet that names it", async () => {
  const bytes = await edited(
    (xml) => xml.replace(/<sheet .*?>/, (sheet) => sheet.repeat(50)),
    "xl/workbook.xml",
  );
  await expect(read(bytes, { unpackedBytes: 20_000 })).rejects.toThrow(/unpacked/);
});

test.each([{ rows: 2 }, { cells: 5 }, { texts: 5 }, { sheets: 0 }, { unpackedBytes: 1500 }])(
  "what the reader refuses is not written: %o",
  async (limit) => {
    await expect(read(await writeWorkbook([table]), limit)).rejects.toThrow(/past the limit/);
    await expect(writeWorkbook([table], { ...SHEET_LIMITS, ...limit })).rejects.toThrow(
      /past the limit.* Use CSV/,
    );
  },
);

test("nor is what a sheet or a cell cannot hold", async () => {
  await expect(writeWorkbook([{ ...table, rows: new Array(1_048_576) }])).rejects.toThrow(
    "A sheet holds 1,048,575 rows, and t has more. Use CSV instead.",
  );
  await expect(writeWorkbook([{ ...table, rows: [["a".repeat(32_768)]] }])).rejects.toThrow(
    /row 2 of t/,
  );
});
