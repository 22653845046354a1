import { countOf } from "@/lib/matching/counts";
import { NONE } from "@/lib/matching/indexed-market";
import type { Findings } from "../findings";
import type { Grid } from "../grids/grid";
import { type View, viewOf } from "../grids/view";
import { MAX_TEXT_LENGTH } from "../limits";
import type { Party, Problem, SheetAccount, TableReading } from "../reading";
import { COLUMN_ROLES, type ColumnRole, TABLE_ROLES } from "../roles";
import { columnLetters, quote } from "../wording";
import type { Scale } from "./read-numbers";

const MISTAKES_KEPT = 1000;

/** One column's mistakes. They wait until it is known whether they have a common cause. */
export interface Failures {
  count: number;
  readonly kept: { row: number; word: () => Problem }[];
}

/** A grid with its reading. */
export class Table {
  readonly view: View;
  readonly grid: Grid;
  readonly body: Int32Array;
  readonly account: SheetAccount;
  /** Whom each row of the body is about, once `readMembers` has been there. */
  readonly members: Partial<Record<Party, Int32Array>> = {};
  readonly failures = new Map<number | undefined, Failures>();
  /** The columns that have been read. A role that nothing reads is a mistake in the reading. */
  readonly used = new Set<number>();
  /** That of the numbers given to applicants, once it is settled. */
  scale?: Scale;
  private kept = 0;

  constructor(
    sheet: Grid,
    readonly reading: TableReading,
    readonly findings: Findings,
  ) {
    this.view = viewOf(sheet, reading);
    ({ grid: this.grid, body: this.body } = this.view);
    const start = reading.headerRows[0] ?? reading.firstRow;
    const above = sheet.top(start).filter((row) => row + 1 < start).length;
    const notes = above
      ? [`Skipped ${countOf(above, "row")} above the table, which starts in row ${start}.`]
      : [];
    const below = reading.turned ? [] : sheet.top(reading.firstRow).map((row) => row + 1);
    for (const row of below)
      if (row > (reading.headerRows.at(-1) ?? Infinity) && row < reading.firstRow)
        notes.push(`Skipped row ${row}, between the headings and the data.`);
    const { label: file, savedAs } = sheet.source;
    findings.sheets.push((this.account = { file, savedAs, readAs: "Left out", notes }));
  }

  /** The column that says which of this party's members a row is about. */
  keyOf(party: Party): number | undefined {
    const { columns } = this.reading;
    const key = columns.findIndex(({ key, role }) => key && COLUMN_ROLES[role].of === party);
    return key < 0 ? this.find(party) : key;
  }

  /** The party that has a row for each member, unless the rows are pairs. */
  get rowParty(): Party | undefined {
    const { layout, holds } = this.reading;
    if (layout !== "matrix") return layout === "rows" ? TABLE_ROLES[holds].of : undefined;
    return this.keyOf("applicant") === undefined ? "program" : "applicant";
  }

  /** Whether `readMembers` has found one of the party's members for each row. */
  describes(party: Party): boolean {
    return this.members[party] !== undefined && (this.rowParty ?? party) === party;
  }

  forEachRow(party: Party, visit: (row: number, member: number) => void): void {
    this.members[party]?.forEach((member, at) => member !== NONE && visit(this.body[at], member));
  }

  findAll(wanted: ColumnRole | ((role: ColumnRole, member?: string) => boolean)): number[] {
    return this.view.columns.filter((column) => {
      const { role, member } = this.reading.columns[column];
      return typeof wanted === "string" ? role === wanted : wanted(role, member);
    });
  }

  find(role: ColumnRole): number | undefined {
    return this.findAll(role)[0];
  }

  /** Like `find`, for a column that will be read: two candidates are a problem, not a toss-up. */
  take(wanted: Parameters<Table["findAll"]>[0]): number | undefined {
    const [first, ...others] = this.findAll(wanted);
    for (const other of others.filter((column) => !this.used.has(column))) {
      const cause = `${this.title(other)} means the same as ${this.title(first)} in column ${columnLetters(first)}.`;
      this.refuseColumn(other, cause);
    }
    if (first !== undefined) this.used.add(first);
    return first;
  }

  /** For a role that any number of columns may have. */
  takeAll(role: ColumnRole): number[] {
    const columns = this.findAll(role);
    for (const column of columns) this.used.add(column);
    return columns;
  }

  /** The column of ranks or scores that this party gives, apart from a matrix's. */
  takeValues(party: Party): number | undefined {
    return this.take((role, member) => COLUMN_ROLES[role].by === party && member === undefined);
  }

  cell(row: number, column: number | undefined): string {
    return column === undefined ? "" : this.grid.cell(row, column);
  }

  /** A name or similar. Absent when the cell says nothing. */
  text(row: number, column: number | undefined, limit = MAX_TEXT_LENGTH): string | undefined {
    const cell = this.cell(row, column);
    if (cell.length > limit) this.problem(row, column, `This is longer than ${limit} characters.`);
    return /^(|[-–—]|#?n\/a|NA|NaN|NULL)$/i.test(cell) && !/^Nan?$/.test(cell) ? undefined : cell;
  }

  title(column: number): string {
    const heading = this.view.headings[column];
    return heading ? quote(heading) : `column ${columnLetters(column)}`;
  }

  problem(
    row: number,
    column: number | undefined,
    cause: string | (() => Problem),
    suggestion?: string,
  ): void {
    const failures = this.failures.get(column) ?? { count: 0, kept: [] };
    this.failures.set(column, failures);
    if (failures.count++ > 0 && (failures.kept.length >= 200 || this.kept++ >= MISTAKES_KEPT))
      return;
    const word = typeof cause === "string" ? (): Problem => ({ cause, suggestion }) : cause;
    failures.kept.push({ row, word });
  }

  /** The answer that gives a column another role. */
  fix(column: number, value: ColumnRole, label: string): Problem["fix"] {
    return this.reading.turned ? undefined : { key: this.view.columnKey(column), value, label };
  }

  refuseColumn(column: number, cause: string, suggestion?: string): void {
    this.used.add(column);
    const fix = this.fix(column, "ignore", "leave the column out");
    this.findings.problem({ ...this.view.place(this.view.header, column), cause, suggestion, fix });
  }
}
