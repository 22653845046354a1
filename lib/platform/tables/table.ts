// Pages import this file, so it must not reach the database.

import type { Paged } from "../paging";

/** An exact decimal is text, in a column of the type `number`. */
export type Value = string | number | Date | null | undefined;

export interface Option {
  value: string;
  label: string;
}

/** What a column is, apart from its rows. Filters are offered for options and numbers. */
export interface ColumnShape {
  /** Its name in the address: not `q`, `page`, `sort` or `with`, and without a dot. */
  key: string;
  header: string;
  /** Text, unless it says otherwise. */
  type?: "number" | "time";
  /** All that it can hold, in the order in which they sort. */
  options?: readonly Option[];
  /** Its filter can ask for the rows without a value. */
  mayBeEmpty?: boolean;
  /** `on-request`: while it is asked for, sorted or filtered by. `never`: it only filters. */
  shown?: "on-request" | "never";
  sorts?: false;
  /** True lets text be filtered by what it contains. */
  filters?: boolean;
}

export type Named = "applicants" | "programs" | "institutions";

export interface TableColumn<Row> extends ColumnShape {
  value: (row: Row) => Value;
  /** The key of the column in whose cells it is a quieter line. Files give it its own. */
  under?: string;
  /** Shown in place of a missing value. */
  ifEmpty?: string;
  /** On a phone it takes a line of its own. */
  wide?: boolean;
  /** Whom its value names, for a link to their page: by code, or an institution by name. */
  names?: (row: Row) => [Named, string | null | undefined];
}

/** The part of a query that the table understood and applied. */
export interface View {
  q: string;
  sort: { key: string; descending: boolean } | null;
  filters: Record<string, string[]>;
  with: string[];
}

export interface TablePage<Row> extends Paged<Row> {
  /** What identifies each of `rows`. */
  keys: string[];
  columns: readonly TableColumn<Row>[];
  view: View;
  /** The rest of the query, in words. */
  ignored: string[];
  /** By column, over all the rows that match. */
  totals?: Record<string, number>;
}

/** In a filter, stands for a missing value. */
export const NO_VALUE = "(none)";

export function optionsFrom(labels: Readonly<Record<string, string>>): Option[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

export function filterOf(column: ColumnShape): "choice" | "range" | "text" | null {
  if (column.filters === false) return null;
  if (column.options) return "choice";
  if (column.type === "number") return "range";
  return column.filters ? "text" : null;
}

export function canSort(column: ColumnShape): boolean {
  return column.sorts !== false && column.shown !== "never";
}

export function choicesOf({ options = [], mayBeEmpty }: ColumnShape): readonly Option[] {
  const isTaken = options.some(({ value }) => value === NO_VALUE);
  return mayBeEmpty && !isTaken ? [...options, { value: NO_VALUE, label: "No value" }] : options;
}

const DECIMAL = /^(-?(\d{1,30}(\.\d{1,30})?|\.\d{1,30}))?$/;

/** Reads `70..90`, `70..`, `..90` or `70`. Both ends count, and an open one is empty. */
export function rangeOf(text: string): { least: string; most: string } | null {
  const ends = text.split("..");
  const [least, most = least] = ends;
  const isRange = ends.length <= 2 && ends.some(Boolean) && ends.every((end) => DECIMAL.test(end));
  return isRange ? { least, most } : null;
}

/** Whether the view sorts or filters by this column. */
export function uses(view: View, key: string): boolean {
  return view.sort?.key === key || Object.hasOwn(view.filters, key);
}

export function isNarrowed(view: View): boolean {
  return view.q !== "" || Object.keys(view.filters).length > 0;
}

export function shownColumns<Column extends ColumnShape>(
  columns: readonly Column[],
  view: View,
): Column[] {
  return columns.filter(
    ({ key, shown }) =>
      !shown || (shown === "on-request" && (view.with.includes(key) || uses(view, key))),
  );
}

/** A row's value as people read it: an option by its label. */
export function shownValue<Row>(column: TableColumn<Row>, row: Row): Value {
  const value = column.value(row);
  return column.options?.find((option) => option.value === value)?.label ?? value;
}
