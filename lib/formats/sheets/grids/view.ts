import { isNothing } from "../cells/numbers";
import { SHEET_LIMITS, UnreadableFile } from "../limits";
import type { Frame, Problem } from "../reading";
import { columnLetters } from "../wording";
import { cellsOf, Grid } from "./grid";

const SAMPLE_SIZE = 100;
/** What SurveyMonkey writes under a question that has only one column. */
const PLAIN_ANSWER = /^(open-ended )?response$/i;

const views = new WeakMap<Grid, Map<string, View>>();

/** Making a view reads every cell, and the guesser and the reader mostly want the same one. */
export function viewOf(grid: Grid, frame: Frame): View {
  const { headerRows, firstRow, skippedRows = [], turned, labelColumn } = frame;
  const key = [headerRows, firstRow, skippedRows, turned, labelColumn].join(" ");
  const made = views.get(grid) ?? new Map<string, View>();
  const view = made.get(key) ?? new View(grid, frame);
  views.set(grid, made.set(key, view));
  return view;
}

/** A grid within a frame. Rows and columns count from 0, and swap places in a turned table. */
export class View {
  readonly grid: Grid;
  /** The last row of headings, or -1. */
  readonly header: number;
  readonly headings: string[];
  /** The rows of data that hold anything. */
  readonly body: Int32Array;
  /** The columns that hold anything. */
  readonly columns: number[];
  private readonly samples: string[][] = [];
  private readonly distincts = new Map<string, number[]>();

  constructor(
    sheet: Grid,
    readonly frame: Frame,
  ) {
    const { turned, labelColumn = 0 } = frame;
    const grid = (this.grid = turned ? turn(sheet, frame) : sheet);
    const headerRows = (turned ? [labelColumn] : frame.headerRows).filter(Boolean);
    const header = (this.header = (headerRows.at(-1) ?? 0) - 1);
    const titles = header < 0 ? [] : grid.row(header);
    // Files pasted together repeat their header. Under rankers 1, 2, 3, the same row is their choices.
    const isWord = (title: string): boolean => /\p{L}/u.test(title);
    const word =
      titles.filter(isWord).length > 1 || titles.length === 1 ? titles.findIndex(isWord) : -1;
    const repeatsHeader = (row: number): boolean =>
      titles.every((title, column) => title === grid.cell(row, column));

    const first = turned ? labelColumn : frame.firstRow - 1;
    const isLeftOut = new Uint8Array(grid.rowCount);
    for (const row of (!turned && frame.skippedRows) || []) isLeftOut[row - 1] = 1;
    for (let row = word < 0 ? grid.rowCount : first; row < grid.rowCount; row++) {
      row = grid.findRow(row, word, grid.code(header, word));
      if (row < grid.rowCount && repeatsHeader(row)) isLeftOut[row] = 1;
    }
    const occupied = titles.map((title) => (title ? 1 : 0));
    this.body = filledRows(grid, first, isLeftOut, occupied);
    this.columns = [...occupied.keys()].filter((column) => occupied[column]);

    let question = "";
    this.headings = Array.from({ length: (this.columns.at(-1) ?? -1) + 1 }, (_, column) => {
      const title = titles[column] ?? "";
      if (headerRows.length < 2) return title;
      question = grid.cell(headerRows[0] - 1, column) || (title && question);
      return [question, PLAIN_ANSWER.test(title) ? "" : title].filter(Boolean).join(" - ");
    });
  }

  /** The column's first cells that say something, however far down they are. */
  sample(column: number): string[] {
    if (this.samples[column]) return this.samples[column];
    const cells: string[] = [];
    for (let at = 0; at < this.body.length && cells.length < SAMPLE_SIZE; at++) {
      const cell = this.grid.cell(this.body[at], column);
      if (!isNothing(cell)) cells.push(cell);
    }
    return (this.samples[column] = cells);
  }

  /** The code of each different text in the columns. */
  distinct(columns: readonly number[]): readonly number[] {
    const key = columns.join();
    let found = this.distincts.get(key);
    if (found) return found;
    this.distincts.set(key, (found = []));
    const seen = new Uint8Array(this.grid.texts.length);
    for (const column of columns) addUnseen(this.grid, this.body, column, seen, found);
    return found;
  }

  /** As the spreadsheet shows it. */
  place(row?: number, column?: number): Omit<Problem, "cause"> {
    const [down, across] = this.frame.turned ? [column, row] : [row, column];
    return {
      file: this.grid.source.label,
      row: down === undefined || down < 0 ? undefined : down + 1,
      column: across === undefined || across < 0 ? undefined : columnLetters(across),
    };
  }

  /** "row 3", or "column C" in a turned table. */
  rowName(row: number): string {
    return this.frame.turned ? `column ${columnLetters(row)}` : `row ${row + 1}`;
  }

  /** How a flag names the column: by its heading where that is safe, and else by its letter. */
  columnKey(column: number): string {
    const count = (text: string): number =>
      this.headings.filter((other) => other.toLowerCase() === text.toLowerCase()).length;
    const [heading, letters] = [this.headings[column], columnLetters(column)];
    const isSafe = /^\P{Cc}{1,60}$/u.test(heading) && count(heading) === 1;
    const name = isSafe ? heading : count(letters) === 0 ? letters : `#${column + 1}`;
    return `column:${this.grid.source.name}:${name}`;
  }
}

// Loops over every row are functions of their own, which the compiler has ready much sooner.

/** Also marks the columns that are `occupied` in them. */
function filledRows(
  { codes, starts, rowCount }: Grid,
  first: number,
  isLeftOut: Uint8Array,
  occupied: number[],
): Int32Array {
  const rows = new Int32Array(rowCount);
  let size = 0;
  for (let row = first; row < rowCount; row++) {
    if (isLeftOut[row]) continue;
    let filled = 0;
    for (let at = starts[row], end = starts[row + 1], column = 0; at < end; at++, column++)
      if (codes[at] !== 0) occupied[column] = filled = 1;
    rows[size] = row;
    size += filled;
  }
  return rows.subarray(0, size);
}

function addUnseen(
  grid: Grid,
  rows: Int32Array,
  column: number,
  seen: Uint8Array,
  found: number[],
): void {
  for (let at = 0; at < rows.length; at++) {
    const code = grid.code(rows[at], column);
    if (seen[code] === 0) found.push(code);
    seen[code] = 1;
  }
}

function turn(sheet: Grid, { firstRow, skippedRows = [] }: Frame): Grid {
  const columns: string[][] = [];
  let size = 0;
  for (let row = firstRow - 1; row < sheet.rowCount; row++) {
    if (skippedRows.includes(row + 1)) continue;
    sheet.row(row).forEach((text, column) => {
      if (text === "") return;
      size += row + 1 - (columns[column] ??= []).length;
      if (size > SHEET_LIMITS.cells)
        throw new UnreadableFile(`${sheet.source.label} has too many cells to read by columns.`);
      columns[column][row] = text;
    });
  }
  return new Grid(sheet.source, cellsOf(columns));
}
