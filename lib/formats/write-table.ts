import { stringify } from "csv-stringify/sync";
import writeExcelFile from "write-excel-file/universal";
import { guardFormula } from "./guard-formula";

/** Text stays text and numbers stay numbers; `null` and `undefined` leave the cell empty. */
export type Cell = string | number | null | undefined;

export interface OutputTable {
  /** The sheet's name in a workbook. */
  readonly name: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

export const CSV_TYPE = "text/csv; charset=utf-8";
export const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** A sheet's 1,048,576 rows, less the header. */
export const MAX_SHEET_ROWS = 1_048_575;

/** The byte-order mark makes Excel read UTF-8. Leave it out of files meant for programs. */
export function writeCsv(table: Omit<OutputTable, "name">, { bom = true } = {}): string {
  return stringify([table.columns, ...table.rows] as Cell[][], {
    bom,
    cast: { string: guardFormula },
    // Where the list separator is ; or a tab, an unquoted one would start a new, unguarded cell.
    quoted_match: /[;\t\r\n]/,
  });
}

/** One sheet for each table. Text goes into string cells, which are never evaluated. */
export async function writeWorkbook(
  tables: readonly OutputTable[],
): Promise<Uint8Array<ArrayBuffer>> {
  const sheets = tables.map(({ name, columns, rows }) => {
    if (rows.length > MAX_SHEET_ROWS)
      throw new RangeError(`${name} has too many rows for a sheet.`);
    const header = columns.map((value) => ({ value, fontWeight: "bold" as const }));
    return {
      sheet: name.replace(/[\\/?*:[\]']/g, " ").slice(0, 31),
      data: [header, ...rows.map((row) => row.map(workbookCell))],
      columns: columns.map((title, index) => ({ width: columnWidth(title, rows, index) })),
      stickyRowsCount: 1,
    };
  });
  const blob = await writeExcelFile(sheets).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

function workbookCell(cell: Cell): string | number | null {
  if (typeof cell !== "string") return cell ?? null;
  // The library looks text up in a plain object, where "constructor" is always found. It drops
  // control characters only afterwards, so one in front avoids the clash and leaves no trace.
  if (cell in Object.prototype) return `\u0001${cell}`;
  // In a workbook, _x0041_ stands for A unless its underscore is escaped.
  return cell.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
}

function columnWidth(title: string, rows: OutputTable["rows"], index: number): number {
  const lengths = rows.slice(0, 200).map((row) => String(row[index] ?? "").length);
  return Math.min(60, Math.max(8, title.length, ...lengths) + 2);
}
