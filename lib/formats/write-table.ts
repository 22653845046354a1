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

const ROWS_PER_PIECE = 4096;

/** The byte-order mark makes Excel read UTF-8. Leave it out of files meant for programs. */
export function writeCsv(table: Omit<OutputTable<Rows>, "name">, { bom = true } = {}): string {
  return (bom ? "\uFEFF" : "") + [...csvPieces(table)].join("");
}

/** The same a piece at a time, without the mark. */
export function* csvPieces({ columns, rows }: Omit<OutputTable<Rows>, "name">): Generator<string> {
  let piece: (readonly Cell[])[] = [columns];
  for (const row of rows) {
    if (piece.push(row) < ROWS_PER_PIECE) continue;
    yield csvRows(piece);
    piece = [];
  }
  yield csvRows(piece);
}

function csvRows(rows: (readonly Cell[])[]): string {
  // The library takes several times as long over rows that need neither quotes nor a guard.
  const isPlain = (cell: Cell): boolean => typeof cell !== "string" || /^\w[\w .@/-]*$/.test(cell);
  if (rows.every((row) => row.length > 0 && row.every(isPlain)))
    return rows.reduce((text, row) => `${text}${row.join()}\n`, "");
  return stringify(rows as Cell[][], {
    cast: { string: guardFormula },
    // Where the list separator is ; or a tab, an unquoted one would start a new, unguarded cell.
    quoted_match: /[;\t\r\n]/,
  });
}
