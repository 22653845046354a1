/**
 * A sheet's cells, row after row. Each is the number of its text in `texts`, and 0 when empty, so
 * a million mentions of a program cost one string, and what is learnt of a text is learnt once.
 */
export interface Cells {
  readonly texts: string[];
  readonly codes: Int32Array;
  /** Row `r` has the codes from `starts[r]` to `starts[r + 1]`. */
  readonly starts: Int32Array;
}

export interface Source {
  /** How messages name it. */
  readonly label: string;
  /** The file's or the sheet's own name, which flags use and which may say what it holds. */
  readonly name: string;
  readonly file: string;
  readonly savedAs: string;
}

/** A CSV file or one sheet of a workbook. Empty rows keep their places. */
export class Grid {
  readonly texts: readonly string[];
  readonly codes: Int32Array;
  readonly starts: Int32Array;
  readonly rowCount: number;

  constructor(
    readonly source: Source,
    cells: Cells = cellsOf([]),
  ) {
    ({ texts: this.texts, codes: this.codes, starts: this.starts } = cells);
    this.rowCount = this.starts.length - 1;
  }

  code(row: number, column: number): number {
    const at = this.starts[row] + column;
    return at < this.starts[row + 1] ? this.codes[at] : 0;
  }

  cell(row: number, column: number): string {
    return this.texts[this.code(row, column)];
  }

  row(row: number): string[] {
    const codes = this.codes.subarray(this.starts[row], this.starts[row + 1]);
    return Array.from(codes, (code) => this.texts[code]);
  }

  /** The first row from `from` with this code in the column, or else the number of rows. */
  findRow(from: number, column: number, code: number): number {
    let row = from;
    while (row < this.rowCount && this.code(row, column) !== code) row++;
    return row;
  }

  /** The first rows that hold anything. */
  top(count: number): number[] {
    const rows: number[] = [];
    for (let row = 0; row < this.rowCount && rows.length < count; row++)
      if (this.codes.subarray(this.starts[row], this.starts[row + 1]).some(Boolean)) rows.push(row);
    return rows;
  }
}

export function cellsOf(rows: readonly (readonly (string | undefined)[])[]): Cells {
  const numbers = new Map([["", 0]]);
  const starts = new Int32Array(rows.length + 1);
  for (let row = 0; row < rows.length; row++)
    starts[row + 1] = starts[row] + (rows[row]?.length ?? 0);
  const codes = new Int32Array(starts[rows.length]);
  rows.forEach((cells, row) =>
    cells.forEach((text = "", column) => {
      if (!numbers.has(text)) numbers.set(text, numbers.size);
      codes[starts[row] + column] = numbers.get(text) as number;
    }),
  );
  return { texts: [...numbers.keys()], codes, starts };
}

/** Cleans each text in place. Those that become equal get one code. */
export function cleaned(cells: Cells, clean: (text: string) => string): Cells {
  const { texts, codes } = cells;
  const firsts = new Map<string, number>();
  texts.forEach((text, code) => {
    if ((texts[code] = clean(text)) !== text) firsts.set(texts[code], code);
  });
  if (firsts.size === 0) return cells;
  firsts.set("", 0);
  const merged = texts.map((text, code) => firsts.get(text) ?? code);
  for (let at = 0; at < codes.length; at++) codes[at] = merged[codes[at]];
  return cells;
}
