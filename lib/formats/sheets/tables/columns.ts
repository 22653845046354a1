import type { Side } from "../reading";
import { parseOrdinal } from "./numbers";
import { isNothing, type Table } from "./table";

/** Which way a column's numbers run, if its heading says. */
export type Direction = "rank" | "score";

/** Columns that could identify this side's members, the most telling kind only. */
export function sideColumns(table: Table, side: Side): number[] {
  const kinds = (["id", "who", "name", "email"] as const).map((field) =>
    table.findAll(field, side),
  );
  const strict = kinds.map((columns) => columns.filter((column) => !table.headings[column].loose));
  return [...strict, ...kinds].find((columns) => columns.length > 0) ?? [];
}

export function sideColumn(table: Table, side: Side): number | undefined {
  return sideColumns(table, side)[0];
}

/** The column that says whose row it is, in a table with one row for each member. */
export function keyColumn(table: Table, side: Side): number | undefined {
  const named = sideColumn(table, side);
  const field = named === undefined ? undefined : table.headings[named].field;
  const isLoose = named !== undefined && table.headings[named].loose;
  if (field === "id" || (field === "who" && !isLoose)) return named;
  // A form's export numbers its responses in a column called ID.
  const isResponse = table.headings.some(({ text }) => /^(start|completion) time$/i.test(text));
  const id = isResponse ? undefined : table.find("id", null);
  if (id !== undefined) return id;

  const others = [named, ...table.findAll("name", null), table.find("email", null)];
  const present = others.filter((column) => column !== undefined);
  return (
    present.find((column) => tellsApart(table, column)) ??
    present.find(
      (column) =>
        table.hasCells(column) && table.headings[column].field === "email" && isForm(table),
    ) ??
    present.find((column) => table.hasCells(column)) ??
    present[0]
  );
}

/** The same for a table that must have one: failing all else, the first that is no timestamp. */
export function rowOwnerColumn(table: Table, side: Side): number {
  const isResponseNumber = (column: number): boolean =>
    isForm(table) && table.headings[column].field === "id";
  return (
    keyColumn(table, side) ??
    table.columns.find(
      (column) => table.headings[column].field !== "aside" && !isResponseNumber(column),
    ) ??
    table.columns[0]
  );
}

export function isForm(table: Table): boolean {
  return table.headings.some(({ text }) =>
    /^(timestamp|(start|completion) time|submitted( at)?)$/i.test(text),
  );
}

function tellsApart(table: Table, column: number): boolean {
  const cells = table.body.map((row) => table.cell(row, column));
  return !cells.some(isNothing) && table.hasCells(column) && new Set(cells).size === cells.length;
}

/** Columns that could hold a rank or a score, the most telling kind only. */
export function valueColumns(table: Table): number[] {
  const kinds = (["rank", "score", "value", "list"] as const).map((field) => table.findAll(field));
  return kinds.find((columns) => columns.length > 0) ?? [];
}

export function directionOf(table: Table, column: number): Direction | undefined {
  const { field, text } = table.headings[column];
  if (
    field === "rank" &&
    /\b1 ?(=|is) ?(the )?(best|top|first|highest|most|favou?rite)/i.test(text)
  )
    return "rank";
  // "Rank (5 = best)" and "Score (lower is better)" overturn the usual sense.
  if (/best|better|worst|high|low|most|least|=/i.test(text)) return undefined;
  return field === "rank" || field === "score" ? field : undefined;
}

/** Whether the columns read "1st choice", "2nd choice" and so on. */
export function namesPositions(table: Table, columns: readonly number[]): boolean {
  const cells = table.sample(columns);
  return cells.length > 0 && cells.every((cell) => /[a-z]/i.test(cell) && parseOrdinal(cell) > 0);
}
