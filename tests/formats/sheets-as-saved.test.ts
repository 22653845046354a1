import { randomBytes } from "node:crypto";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import writeExcelFile from "write-excel-file/universal";
import { SHEET_LIMITS } from "@/lib/formats/sheets/limits";
import { fromMarket } from "@/lib/formats/sheets/contents";
import { TEMPLATE_SHEETS } from "@/lib/formats/sheets/writing/templates";
import { toTables } from "@/lib/formats/sheets/writing/write-sheets";
import { writeWorkbook } from "@/lib/formats/workbook/write-workbook";
import { writeCsv } from "@/lib/formats/write-table";
import { market, read, readClean, standard } from "./sheet-fixtures";

const eachLine = (change) => (text) => text.trimEnd().split("\n").map(change).join("\n");

test.each([
  ["a UTF-8 mark", (text) => `\uFEFF${text}`],
  ["UTF-16", (text) => iconv.encode(text.replaceAll(",", "\t"), "utf-16le", { addBOM: true })],
  ["UTF-16 without a mark", (text) => iconv.encode(text, "utf-16be")],
  ["windows-1252", (text) => iconv.encode(text, "windows-1252")],
  ["semicolons and decimal commas", (text) => text.replaceAll(",", ";").replace(/\d$/gm, "$&,0")],
  ["a sep= line", (text) => `sep=|\r\n${text.replaceAll(",", "|")}`],
  ["old Mac line ends", (text) => text.replaceAll("\n", "\r")],
  ["quotes and spaces", eachLine((line) => `"${line.replaceAll(",", '" , "')}"`)],
  [
    "other headings",
    (text) =>
      text
        .replace("applicant", " Student_ID")
        .replace("program", "PROGRAMME")
        .replace("capacity", "No. of seats")
        .replace("tier", "Rank"),
  ],
  ["title rows", (text) => `Match 2027\nExported:,1 May\n\n${text}`],
  ["empty rows and columns", eachLine((line) => `,${line.replace(",", ",,")},\n,,,`)],
  ["a repeated header", (text) => text + text.split("\n")[0]],
  ['="007"', (text) => text.replaceAll("007", '"=""007"""')],
])("files saved with %s", async (_, save) => {
  const files = Object.entries(standard).map(([name, text]) => [name, save(text)]);
  expect(await readClean(Object.fromEntries(files))).toEqual(market);
});

test("CSV files and a workbook carry awkward ids, couples and reversions there and back", async () => {
  const ids = ["__proto__", "007", "7", "1.0", "1", "=A1", "NA", "-", 'a,"b";c', "City", "Total"];
  const awkward = {
    applicants: ids.map((id) => ({ id, name: `${id}’s name`, ranking: [ids.slice(2), [ids[0]]] })),
    programs: ids.map((id, at) => ({
      id,
      capacity: at,
      ranking: at % 2 ? [] : ids.map((choice) => [choice]),
      location: { latitude: -1.125, longitude: at },
      ...(at === 1 && { revertsTo: "NA" }),
    })),
    couples: [
      {
        members: ["007", "7"],
        ranking: [
          [
            ["1", "1.0"],
            [null, "NA"],
          ],
          [["1", null]],
        ],
      },
      { members: ["-", "NA"], ranking: [] },
    ],
  };
  const tables = toTables(fromMarket(awkward));
  const csv = tables.map((table) => [`${table.name}.csv`, writeCsv(table)]);
  expect(await readClean(Object.fromEntries(csv))).toEqual(awkward);
  expect(await readClean({ "m.xlsx": await writeWorkbook(tables) })).toEqual(awkward);
});

test("doubtful text is pointed out", async () => {
  const stray = Buffer.concat([
    Buffer.from("program,capacity\nÉté,1\nx"),
    Buffer.from([0xe9]),
    Buffer.from(",1"),
  ]);
  expect((await read({ "programs.csv": stray })).problems).toMatchObject([{ row: 3 }]);
  const twice = `${standard["applicant-rankings.csv"]}ANA,north,1`;
  expect((await read({ ...standard, "applicant-rankings.csv": twice })).warnings[0]).toMatch(
    /"ANA" and "ana" look alike/,
  );
});

test("the template reads as it is", async () => {
  const { contents } = await read({ "template.xlsx": await writeWorkbook(TEMPLATE_SHEETS) });
  expect(contents.staff.map(({ role }) => role)).toEqual(["director", "coordinator"]);
  expect(contents.applicants[0]).toMatchObject({ name: "Ana Ruiz", email: "ana@example.org" });
  expect(contents.programs[0].institution).toBe("North Hospital");
});

async function editedWorkbook(edit) {
  const parts = unzipSync(await writeWorkbook(toTables(fromMarket(market))));
  const path = "xl/worksheets/sheet3.xml";
  return zipSync({ ...parts, [path]: strToU8(edit(strFromU8(parts[path]))) });
}

test("a formula's error is not taken for an empty cell", async () => {
  const bytes = await editedWorkbook((xml) =>
    xml.replace(/<c r="C2".*?<\/c>/, '<c r="C2" t="e"><v>#REF!</v></c>'),
  );
  expect((await read({ "m.xlsx": bytes })).problems).toMatchObject([
    {
      file: "m.xlsx, sheet applicant-rankings",
      row: 2,
      column: "C",
      cause: '"#REF!" is not a number.',
    },
  ]);
});

test("a number formatted as 007 is the id 007, and a date is no number", async () => {
  const sheet = (cells) => writeExcelFile([["program", "capacity"], cells]).toBlob();
  const readRow = async (cells) =>
    read(
      { "m.xlsx": await (await sheet(cells)).arrayBuffer() },
      {},
      { applicants: [], programs: [], institutions: [], applications: new Map() },
    );
  expect((await readRow([{ value: 7, format: "000" }, 2])).contents.programs).toEqual([
    { id: "007", capacity: 2 },
  ]);
  const date = { value: new Date("2027-01-02"), format: "d-mmm" };
  expect((await readRow(["a", date])).problems[0].cause).toBe('"2027-01-02" is not a number.');
});

test("what is past a limit, or no spreadsheet, is refused with the reason", async () => {
  const cause = async (bytes) => (await read({ "m.xlsx": bytes })).problems[0].cause;
  const farCell = '<row><c r="XFD1"><v>1</v></c></row>'.repeat(1400) + "</sheetData>";
  expect(await cause(await editedWorkbook((xml) => xml.replace("</sheetData>", farCell)))).toMatch(
    /limit of 22,000,000 cells/,
  );

  const huge = Buffer.from(zipSync({ "xl/workbook.xml": randomBytes(400_000) }));
  huge.writeUInt32LE(SHEET_LIMITS.unpackedBytes + 1, huge.lastIndexOf("xl/workbook.xml") - 22);
  expect(await cause(huge)).toMatch(/limit of 300 MB unpacked/);

  expect(await cause(huge.subarray(0, 500))).toMatch(/damaged/);
  expect(await cause(Buffer.from("d0cf11e0a1b11ae1", "hex"))).toMatch(/old \.xls/);
  expect(await cause("\n".repeat(SHEET_LIMITS.rows + 1))).toMatch(/limit of 7,000,000 rows/);
  expect(await cause(Buffer.alloc(SHEET_LIMITS.bytes + 1))).toMatch(/limit is 160 MB/);
  expect((await read({ "a.csv": 'a,b\n1,2\n"3,4\n5,6' })).problems).toMatchObject([{ row: 3 }]);
});

async function programsWorkbook({
  id = "<v>7</v>",
  seats = "<v>2</v>",
  format,
  edit = (parts) => parts,
}) {
  const parts = unzipSync(
    await writeWorkbook([{ name: "programs", columns: ["program", "capacity"], rows: [] }]),
  );
  const change = (path, from, to) =>
    (parts[path] = strToU8(strFromU8(parts[path]).replace(from, to)));
  const isCode = typeof format === "string";
  const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${format}"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="${isCode ? 164 : (format ?? 0)}"/></cellXfs></styleSheet>`;
  parts["xl/styles.xml"] = strToU8(styles);
  const row = `<row r="2"><c r="A2" s="${Number(isCode)}">${id}</c><c r="B2" s="${Number(!isCode)}">${seats}</c></row>`;
  change("xl/worksheets/sheet1.xml", "</sheetData>", `${row}$&`);
  const known = { applicants: [], programs: [], institutions: [], applications: new Map() };
  return read({ "m.xlsx": zipSync(edit(parts, change)) }, {}, known);
}

test.each([27, 36, 45, 47, 50, 56, 58])(
  "a capacity in the built-in date format %i is no number",
  async (format) => {
    const { problems } = await programsWorkbook({ seats: "<v>46024</v>", format });
    expect(problems[0].cause).toBe('"2026-01-02" is not a number.');
  },
);

test("dates from 1904, zeros under 00000;@, and part names as other programs write them", async () => {
  const from1904 = (parts, change) => {
    change("xl/workbook.xml", /<workbookPr|<sheets>/, '<workbookPr date1904="1"/>$&');
    return parts;
  };
  const { problems } = await programsWorkbook({
    seats: "<v>44562.5</v>",
    format: 22,
    edit: from1904,
  });
  expect(problems[0].cause).toBe('"2026-01-02 12:00:00" is not a number.');

  const renamed = (parts) =>
    Object.fromEntries(
      Object.entries(parts).map(([name, part]) => [name.toUpperCase().replaceAll("/", "\\"), part]),
    );
  const { contents } = await programsWorkbook({ format: "00000;@", edit: renamed });
  expect(contents.programs).toEqual([{ id: "00007", capacity: 2 }]);
});

test("a negative rank is a mistake", async () => {
  const { problems } = await read({
    ...standard,
    "applicant-rankings.csv": standard["applicant-rankings.csv"].replace("east,2", "east,-1"),
  });
  expect(problems).toMatchObject([{ row: 4, cause: "A rank cannot be negative." }]);
});
