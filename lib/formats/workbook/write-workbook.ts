import { countOf } from "@/lib/matching/counts";
import { MarketError } from "@/lib/matching/market-error";
import { Allowance, SHEET_LIMITS, sizeRefusal, UnreadableFile } from "../sheets/limits";
import type { OutputTable, Rows } from "../write-table";
import { escapeText, MAIN, PROLOGUE, sheetXml, stringsXml } from "./sheet-xml";
import { type Part, zipParts } from "./zip-parts";

/*
 * For a national market write-excel-file needs over a gigabyte, and ExcelJS's streaming writer takes
 * three times as long as this. The tests read what it writes with read-excel-file.
 */

/** A sheet's 1,048,576 rows, less the header. */
const MOST_ROWS = 1_048_575;
const MOST_COLUMNS = 16_384;
const LONGEST_NAME = 31;

const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml";

const font = (bold: string): string => `<font>${bold}<sz val="12"/><name val="Calibri"/></font>`;
const STYLES = `<styleSheet xmlns="${MAIN}"><fonts count="2">${font("")}${font("<b/>")}</fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/><xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

/**
 * One sheet for each table. What a spreadsheet program could not open, or our reader under these
 * limits, is a `MarketError`.
 */
export async function writeWorkbook(
  tables: readonly OutputTable<Rows>[],
  limits = SHEET_LIMITS,
): Promise<Uint8Array<ArrayBuffer>> {
  const allowance = new Allowance(limits);
  try {
    const cells = tables.reduce((sum, table) => sum + spendOn(table, allowance), 0);
    if (cells > limits.texts) for (const table of tables) spendTexts(table, allowance);
    const bytes = await zipParts(partsOf(tables), (size) => allowance.spend("unpackedBytes", size));
    const refusal = sizeRefusal([bytes.length], limits);
    if (refusal) throw new UnreadableFile(refusal);
    return bytes;
  } catch (error) {
    if (!(error instanceof UnreadableFile || error instanceof MarketError)) throw error;
    throw new MarketError(`This does not fit in a workbook. ${error.message} Use CSV instead.`);
  }
}

/** Spends what reading the table would, and gives its number of cells. */
function spendOn({ name, columns, rows }: OutputTable<Rows>, allowance: Allowance): number {
  if (rows.length > MOST_ROWS)
    throw new MarketError(`A sheet holds ${countOf(MOST_ROWS, "row")}, and ${name} has more.`);
  if (columns.length > MOST_COLUMNS)
    throw new MarketError(
      `A sheet holds ${countOf(MOST_COLUMNS, "column")}, and ${name} has more.`,
    );
  allowance.spend("sheets", 1);
  allowance.spend("rows", rows.length + 1);
  let cells = columns.length;
  for (const row of rows) cells += row.length;
  allowance.spend("cells", cells);
  return cells;
}

function spendTexts({ columns, rows }: OutputTable<Rows>, allowance: Allowance): void {
  const texts = new Set<unknown>(columns);
  for (const row of rows) {
    for (const cell of row) texts.add(cell);
    allowance.check("texts", texts.size);
  }
  allowance.spend("texts", texts.size);
}

/** Excel refuses some characters, and names that differ only in case. */
function sheetNames(tables: readonly OutputTable<Rows>[]): string[] {
  const taken = new Set<string>();
  return tables.map(({ name }) => {
    const wanted = name.replace(/[\\/?*:[\]'\p{Cc}]/gu, " ").trim() || "Sheet";
    for (let copy = 1; ; copy++) {
      const ending = copy > 1 ? ` ${copy}` : "";
      const own =
        wanted.slice(0, LONGEST_NAME - ending.length).replace(/\p{Surrogate}/gu, "") + ending;
      if (taken.has(own.toLowerCase())) continue;
      taken.add(own.toLowerCase());
      return own;
    }
  });
}

function links(targets: readonly (readonly [type: string, path: string, ...unknown[]])[]): string {
  const each = targets.map(
    ([type, path], at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${each.join("")}</Relationships>`;
}

function partsOf(tables: readonly OutputTable<Rows>[]): Part[] {
  const strings = new Map<string, number>();
  // The texts come last, since writing the sheets gathers them.
  const linked: [type: string, path: string, pieces: Iterable<string>][] = [
    ...tables.map((table, at): (typeof linked)[number] => [
      "worksheet",
      `worksheets/sheet${at + 1}.xml`,
      sheetXml(table, strings),
    ]),
    ["styles", "styles.xml", [PROLOGUE, STYLES]],
    ["sharedStrings", "sharedStrings.xml", stringsXml(strings)],
  ];
  const types = [["sheet.main", "workbook.xml"], ...linked].map(
    ([type, path]) => `<Override PartName="/xl/${path}" ContentType="${TYPES}.${type}+xml"/>`,
  );
  const sheets = sheetNames(tables).map(
    (name, at) => `<sheet name="${escapeText(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const small = {
    "[Content_Types].xml": `<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${types.join("")}</Types>`,
    "_rels/.rels": links([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": links(linked),
  };
  return [
    ...Object.entries(small).map(([name, xml]): Part => [name, [PROLOGUE, xml]]),
    ...linked.map(([, path, pieces]): Part => [`xl/${path}`, pieces]),
  ];
}
