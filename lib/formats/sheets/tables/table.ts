import { countOf } from "@/lib/matching/counts";
import type { Findings } from "../findings";
import type { Grid } from "../grids/open-files";
import { MAX_TEXT_LENGTH } from "../limits";
import type { Problem, SheetAccount, Side } from "../reading";
import { columnLetters, quote } from "../wording";
import { findHeader } from "./find-header";
import { type Field, type Heading, readHeading } from "./headings";

const NOTHING = /^(n\.?\/?a\.?|#n\/a|nan|null|none|nil|\\n|[-–—.]|--|unranked|not ranked)$/i;
const INVISIBLE = /[\u200B\u2060\uFEFF]/g;
const UNTIDY = /[\s\u200B\u2060]/;

/** Whether a cell says that it has no value. */
export function isNothing(cell: string): boolean {
  return cell === "" || NOTHING.test(cell);
}

/** A grid with its header found and its empty rows and columns set aside. */
export class Table {
  readonly name: string;
  readonly account: SheetAccount;
  /** Index of the header row; -1 if there is none. */
  header: number;
  headings: Heading[];
  /** Indices of the rows below the header that hold anything. */
  body: number[];
  /** Indices of the columns that hold anything. */
  columns: number[];
  /** Indices of the title rows. */
  above: number[];
  private readonly rows: readonly string[][];
  private readonly used = new Set<number>();

  constructor(
    grid: Grid,
    readonly findings: Findings,
  ) {
    const { rows } = grid;
    const filled = tidy(rows);
    this.name = grid.name;
    this.rows = rows;
    this.header = findHeader(rows, filled);
    const titles = rows[this.header] ?? [];
    // Files pasted together repeat their header. Under rankers 1, 2, 3, the same row is their choices.
    const hasWords = titles.some((title) => /\p{L}/u.test(title));
    const repeatsHeader = (row: number): boolean =>
      hasWords && titles.every((t, at) => t === rows[row][at]);
    this.body = filled.filter((row) => row > this.header && !repeatsHeader(row));

    const occupied: boolean[] = [];
    for (const row of filled) {
      if (row < this.header) continue;
      const cells = rows[row];
      for (let at = 0; at < cells.length; at++) occupied[at] ||= cells[at] !== "";
    }
    this.columns = [...occupied.keys()].filter((column) => occupied[column]);
    this.headings = occupied.map((_, column) => readHeading(titles[column] ?? ""));

    this.above = filled.slice(0, Math.max(0, filled.indexOf(this.header)));
    const notes = this.noteOnTitles();
    this.account = { file: grid.label, savedAs: grid.savedAs, readAs: "Not read", notes };
    findings.sheets.push(this.account);

    this.joinNames();

    // Whichever column names the rows leads, since the shapes are told from the first column.
    const naming = this.findAll("who").filter((column) => !this.headings[column].loose);
    if (naming.length === 1 && !this.headings[this.columns[0]].field) {
      this.columns = [...naming, ...this.columns.filter((column) => column !== naming[0])];
    }
  }

  private noteOnTitles(): string[] {
    return this.above.length > 0
      ? [
          `Skipped ${countOf(this.above.length, "row")} above the table, which starts in row ${this.header + 1}.`,
        ]
      : [];
  }

  /** First and last names become one column of names, unless the table has such a column. */
  private joinNames(): void {
    const [first, last] = [this.find("firstName"), this.find("lastName")];
    if (first === undefined || last === undefined) return;
    const names = this.findAll("name").filter((column) => this.headings[column].side !== "program");
    if (names.some((column) => this.hasCells(column))) return;
    for (const row of this.body)
      this.rows[row][first] = [first, last]
        .flatMap((column) => this.text(row, column) ?? [])
        .join(" ");
    this.headings[first] = { ...this.headings[first], field: "name" };
    this.columns = this.columns.filter((column) => column !== last);
  }

  /** For a table whose first row turns out to be data, as are rows above it that name a member. */
  dropHeader(isMember: (text: string) => boolean): void {
    const above = this.above.filter((row) => this.rows[row].some(isMember));
    this.body = [...above, this.header, ...this.body];
    this.header = this.body[0];
    this.above = this.above.filter((row) => !above.includes(row));
    this.account.notes.splice(0, 1, ...this.noteOnTitles());
    this.header = -1;
    this.headings = this.headings.map(() => ({ text: "" }));
  }

  cell(row: number, column: number | undefined): string {
    return column === undefined ? "" : (this.rows[row][column] ?? "");
  }

  /** A name or similar. Absent when the cell says nothing. */
  text(row: number, column: number | undefined, limit = MAX_TEXT_LENGTH): string | undefined {
    const cell = this.cell(row, column);
    if (cell.length > limit) this.problem(row, column, `This is longer than ${limit} characters.`);
    return /^(|[-–—]|#?n\/a|NA|NaN|NULL)$/i.test(cell) && !/^Nan?$/.test(cell) ? undefined : cell;
  }

  /** The first cells that say something, for recognising what columns hold. */
  sample(columns: readonly number[]): string[] {
    const cells = this.body
      .slice(0, 100)
      .flatMap((row) => columns.slice(0, 200).map((c) => this.cell(row, c)));
    return cells.filter((cell) => !isNothing(cell));
  }

  /** An anonymous form fills its email column with that word. */
  hasCells(column: number): boolean {
    const saysSomething = (cell: string): boolean => !isNothing(cell) && cell !== "anonymous";
    return this.body.some((row) => saysSomething(this.cell(row, column)));
  }

  /** Columns with this meaning. With a side, those that mention it; with `null`, none. */
  findAll(field: Field, side?: Side | null): number[] {
    return this.columns.filter((column) => {
      const heading = this.headings[column];
      return heading.field === field && (side === undefined || (heading.side ?? null) === side);
    });
  }

  find(field: Field, side?: Side | null): number | undefined {
    return this.findAll(field, side)[0];
  }

  /** Like `find`, for a column that will be read: two candidates are a problem, not a toss-up. */
  take(field: Field, side?: Side | null): number | undefined {
    return this.takeOne(this.findAll(field, side));
  }

  takeOne(columns: readonly number[]): number | undefined {
    const [first, second] = columns;
    if (second !== undefined && !this.used.has(first)) {
      const cause = `${this.title(second)} means the same as ${this.title(first)} in column ${columnLetters(first)}.`;
      this.problem(this.header, second, cause, "Remove or rename one of them.");
    }
    if (first !== undefined) this.used.add(first);
    return first;
  }

  use(columns: readonly (number | undefined)[]): void {
    for (const column of columns) if (column !== undefined) this.used.add(column);
  }

  title(column: number): string {
    return quote(this.headings[column].text);
  }

  unusedColumns(): number[] {
    return this.columns.filter((column) => !this.used.has(column));
  }

  place(row: number, column?: number): Omit<Problem, "cause"> {
    const letters = column === undefined ? undefined : columnLetters(column);
    return { file: this.account.file, row: row + 1, column: letters };
  }

  problem(row: number, column: number | undefined, cause: string, suggestion?: string): void {
    this.findings.problem({ ...this.place(row, column), cause, suggestion });
  }
}

/** Trims every cell in place and lists the rows that hold anything. */
function tidy(rows: string[][]): number[] {
  const filled: number[] = [];
  rows.forEach((row, index) => {
    let any = false;
    for (let at = 0; at < row.length; at++) {
      if (row[at] === "") continue;
      if (UNTIDY.test(row[at])) row[at] = row[at].replace(INVISIBLE, "").trim();
      any ||= row[at] !== "";
    }
    if (any) filled.push(index);
  });
  return filled;
}
