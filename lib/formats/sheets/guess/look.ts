import { isNothing, isNumeric, shareOf } from "../cells/numbers";
import { splitList } from "../cells/split-list";
import { hasDateAndTime } from "../cells/timestamps";
import type { Findings } from "../findings";
import type { Grid } from "../grids/grid";
import { type View, viewOf } from "../grids/view";
import type { ColumnReading, Frame, Party, TableReading } from "../reading";
import type { ColumnRole, TableRole } from "../roles";
import { columnLetters, quote } from "../wording";
import { type Heading, type Meaning, mentions, readHeading } from "./headings";
import { meaningOf, toldRoles } from "./told-roles";

/** Who is known so far, by id or by name. */
export interface Names {
  readonly isEmpty: boolean;
  readonly has: (text: string) => boolean;
  readonly isNear: (text: string) => boolean;
  /** From 0, in the first table that has them. */
  readonly placeOf: (text: string) => number | undefined;
}

/** What a guess at one table may draw on. */
export interface Context {
  readonly findings: Findings;
  readonly names: Record<Party, Names>;
  /** The latest guesses at the other tables. */
  readonly others: readonly TableReading[];
  /** Which of these texts some other table has. */
  readonly elsewhere: (texts: readonly string[]) => number;
  readonly skippedRows: readonly number[];
  /** Whether these texts are mostly the names in another table of shared limits. */
  readonly namesGroups: (texts: readonly string[]) => boolean;
  /** The files go into a cycle, which may be empty so far. */
  readonly isForCycle?: boolean;
  /** Whether the cycle has a field of this name. */
  readonly isField?: (heading: string) => boolean;
  readonly hasCycle: boolean;
  /** A role given to a letter says nothing about which row is the header. */
  readonly ignoresLetters?: boolean;
  /** No heading gives the capacities, so a column of whole numbers here may. */
  readonly needsSeats?: boolean;
  /** What the table holds, if that has been said. */
  readonly holds?: TableRole;
  /** Its columns in an earlier reading. */
  readonly recalled?: readonly ColumnReading[];
}

/** A guess at a table, with the roles that its shape settles. */
export interface Draft extends Pick<TableReading, "holds" | "layout" | "byNumber"> {
  readonly look: Look;
  readonly columns: Map<number, Omit<ColumnReading, "heading">>;
}

const MOST_COLUMNS = 200;
const parsed = new WeakMap<View, Heading[]>();

/** A table under one frame: what its headings say, and what a sample of its cells are. */
export class Look {
  readonly view: View;
  readonly name: string;
  readonly columns: readonly number[];
  readonly headings: Heading[];
  readonly told: Map<number, ColumnRole>;
  private readonly numeric: boolean[] = [];
  private readonly shares = new Map<string, number>();

  constructor(
    private readonly sheet: Grid,
    frame: Frame,
    readonly context: Context,
  ) {
    const view = (this.view = viewOf(sheet, { ...frame, skippedRows: context.skippedRows }));
    this.name = sheet.source.name;
    this.columns = view.columns;
    parsed.set(view, parsed.get(view) ?? view.headings.map(readHeading));
    this.told = toldRoles(view, context.findings, !context.ignoresLetters);
    context.recalled?.forEach(
      ({ role }, column) => this.told.has(column) || this.told.set(column, role),
    );
    this.headings = (parsed.get(view) ?? []).map((heading, column) => {
      const role = this.told.get(column);
      if (role) return meaningOf(role, heading);
      const isStamp =
        !heading.field && column < 10 && shareOf(view.sample(column), hasDateAndTime) > 0.5;
      return isStamp ? { ...heading, field: "timestamp" } : heading;
    });
    // Among other names above numbers, Max and Mark are people.
    const mayBePeople = this.columns.filter(
      (column) => /^(Max|Mark|Min)$/.test(view.headings[column]) && !this.told.has(column),
    );
    const numbers =
      mayBePeople.length > 0
        ? this.columns.slice(1).filter((column) => this.isNumbers(column))
        : [];
    const mayRank =
      view.headings[0] === "" ||
      mentions(this.name, /^(rank|pref|score)/) ||
      mayBePeople.some((column) => context.names.applicant.has(view.headings[column]));
    if (numbers.length > 2 && numbers.length === this.columns.length - 1 && mayRank)
      for (const column of mayBePeople) this.headings[column] = { text: view.headings[column] };
  }

  reframed(frame: Frame, context = this.context): Look {
    return new Look(this.sheet, frame, context);
  }

  /** Columns with this meaning. With a party, those that mention it; with `null`, none. */
  findAll(field: Meaning | undefined, party?: Party | null): number[] {
    return this.columns.filter((column) => {
      const heading = this.headings[column];
      return heading.field === field && (party === undefined || (heading.party ?? null) === party);
    });
  }

  find(field: Meaning, party?: Party | null): number | undefined {
    return this.findAll(field, party)[0];
  }

  has(...fields: Meaning[]): boolean {
    return fields.some((field) => this.find(field) !== undefined);
  }

  sample(columns: readonly number[]): string[] {
    return columns.slice(0, MOST_COLUMNS).flatMap((column) => this.view.sample(column));
  }

  /** An anonymous form fills its email column with that word. */
  hasCells(column: number): boolean {
    return this.view.sample(column).some((cell) => cell !== "anonymous");
  }

  isNumbers(column: number): boolean {
    return (this.numeric[column] ??= shareOf(this.view.sample(column), isNumeric) > 0.5);
  }

  /** How many of the column's cells name the party's members, alone or in lists, from 0 to 1. */
  share(column: number, party: Party): number {
    const key = `${column} ${party}`;
    const share = this.shares.get(key) ?? this.shareIn(this.view.sample(column), party);
    this.shares.set(key, share);
    return share;
  }

  shareIn(cells: readonly string[], party: Party): number {
    const { has, isEmpty } = this.context.names[party];
    if (isEmpty) return 0;
    return shareOf(cells, (cell) => has(cell) || shareOf(this.itemsOf(cell, party), has) > 0.5);
  }

  itemsOf(cell: string, party: Party): string[] {
    if (!/[\s,;|>=([{→≻]/.test(cell)) return [cell];
    return splitList(cell.slice(0, 2000), this.context.names[party].has)?.flat() ?? [];
  }

  /** Whether every row has a text of its own in the column. */
  tellsApart(column: number): boolean {
    const { grid, body } = this.view;
    const codes = this.view.distinct([column]);
    return (
      codes.length === body.length &&
      this.hasCells(column) &&
      !codes.some((code) => isNothing(grid.texts[code]))
    );
  }

  /** Whether rows with the same cell under `key` have the same under `column`, or none. */
  follows(column: number, key: number): boolean {
    const { grid, body } = this.view;
    const seen = new Int32Array(grid.texts.length);
    return body.every((row) => {
      const code = grid.code(row, column);
      return code === 0 || (seen[grid.code(row, key)] ||= code) === code;
    });
  }

  title(column: number): string {
    const { text } = this.headings[column];
    return text ? quote(text) : `column ${columnLetters(column)}`;
  }

  /** Asks about this table. `{}` in the prompt stands for its name. */
  ask<Value extends string>(
    flag: string,
    prompt: string,
    labels: Partial<Record<Value, string>>,
  ): Value | undefined {
    const text = prompt.replace("{}", () => this.sheet.source.label);
    return this.context.findings.ask(`${flag}:${this.name}`, text, labels);
  }

  given(flag: string): string | undefined {
    return this.context.findings.given(`${flag}:${this.name}`);
  }
}
