import { stringify } from "csv-stringify/sync";
import { guardFormula } from "./guard-formula";

/** Text stays text and numbers stay numbers; `null` and `undefined` leave the cell empty. */
export type Cell = string | number | null | undefined;

/** An array, or rows that are made afresh on each pass. */
export type Rows = Iterable<readonly Cell[]> & { readonly length: number };

export interface OutputTable<Held extends Rows = readonly (readonly Cell[])[]> {
  /** The sheet's name in a workbook. */
  readonly name: string;
  readonly columns: readonly string[];
  readonly rows: Held;
}

export const CSV_TYPE = "text/csv; charset=utf-8";
export const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** The byte-order mark makes Excel read UTF-8. Leave it out of files meant for programs. */
export function writeCsv(table: Omit<OutputTable<Rows>, "name">, { bom = true } = {}): string {
  return stringify([table.columns, ...table.rows] as Cell[][], {
    bom,
    cast: { string: guardFormula },
    // Where the list separator is ; or a tab, an unquoted one would start a new, unguarded cell.
    quoted_match: /[;\t\r\n]/,
  });
}
