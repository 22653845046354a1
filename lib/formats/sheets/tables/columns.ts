import type { Side } from "../reading";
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

  const others = [named, table.find("name", null), table.find("email", null)];
  const present = others.filter((column) => column !== undefined);
  return present.find((column) => tellsApart(table, column)) ?? present[0];
}

function tellsApart(table: Table, column: number): boolean {
  const cells = table.body.map((row) => table.cell(row, column));
  return !cells.some(isNothing) && new Set(cells).size === cells.length;
}

/** Columns that could hold a rank or a score, the most telling kind only. */
export function valueColumns(table: Table): number[] {
  const kinds = (["rank", "score", "value", "list"] as const).map((field) => table.findAll(field));
  return kinds.find((columns) => columns.length > 0) ?? [];
}

export function directionOf(table: Table, column: number): Direction | undefined {
  const { field, text } = table.headings[column];
  // "Rank (5 = best)" and "Score (lower is better)" overturn the usual sense.
  if (/best|better|worst|high|low/i.test(text)) return undefined;
  return field === "rank" || field === "score" ? field : undefined;
}
