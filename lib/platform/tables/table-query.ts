// Pages import this file, so it must not reach the database.

import { optionalText } from "../fields";
import { pageQuery, type PageQuery } from "../paging";
import {
  canSort,
  choicesOf,
  filterOf,
  NO_VALUE,
  rangeOf,
  type ColumnShape,
  type TablePage,
} from "./table";

/** What an address asks of a table, before the table has checked it. */
export interface TableQuery extends PageQuery {
  /** A column's key, after a minus for descending order. */
  sort?: string;
  filters?: Record<string, string[]>;
  with?: string[];
  /** In place of one page: every row that matches, or at least their keys. */
  all?: "rows" | "keys";
}

type Address = URLSearchParams | Record<string, string | string[] | undefined>;

function entriesOf(address: Address): [string, string][] {
  if (address instanceof URLSearchParams) return [...address];
  return Object.entries(address).flatMap(([name, values = []]) =>
    [values].flat().map((value): [string, string] => [name, value]),
  );
}

/** A page's second table has a `scope`, and reads only what starts with that and a dot. */
export function tableQuery(address: Address, scope?: string): TableQuery {
  const prefix = scope ? `${scope}.` : "";
  const given = new Map<string, string[]>();
  for (const [whole, value] of entriesOf(address)) {
    const name = whole.slice(prefix.length);
    if (!whole.startsWith(prefix) || name.includes(".") || value === "") continue;
    given.set(name, [...(given.get(name) ?? []), value]);
  }
  const { q = [], page = [], sort, with: asked, ...filters } = Object.fromEntries(given);
  return {
    q: q.join(" "),
    page: pageQuery.shape.page.parse(page[0]),
    sort: sort?.join(),
    with: asked,
    filters,
  };
}

const searchText = optionalText(200);

function accepts(column: ColumnShape, values: readonly string[]): boolean {
  const filter = filterOf(column);
  if (filter === "choice")
    return values.every((value) => choicesOf(column).some((choice) => choice.value === value));
  if (filter === null || values.length !== 1) return false;
  if (values[0] === NO_VALUE && column.mayBeEmpty) return true;
  return filter === "range" ? rangeOf(values[0]) !== null : searchText.safeParse(values[0]).success;
}

function quoted(text: string): string {
  const plain = text.replace(/\p{C}/gu, "");
  return `“${plain.length > 40 ? `${plain.slice(0, 40)}…` : plain}”`;
}

/** Only what these columns declare gets through. */
export function checkQuery(
  columns: readonly ColumnShape[],
  query: TableQuery,
): Pick<TablePage<unknown>, "view" | "ignored"> {
  const ignored: string[] = [];
  function keeps(isKnown: boolean | undefined, words: string): boolean {
    if (!isKnown) ignored.push(words);
    return isKnown === true;
  }
  const named = (key: string): ColumnShape | undefined => columns.find((each) => each.key === key);

  const search = searchText.safeParse(query.q);
  keeps(search.success, `the search ${quoted(query.q)}`);
  const key = query.sort?.replace(/^-/, "") ?? "";
  const sorted = named(key);
  const isSorted = !!query.sort && keeps(sorted && canSort(sorted), `the order ${quoted(key)}`);
  const filters = Object.entries(query.filters ?? {}).filter(([name, values]) => {
    const column = named(name);
    return keeps(column && accepts(column, values), `the filter ${quoted(`${name}=${values}`)}`);
  });
  const asked = (query.with ?? []).filter((name) =>
    keeps(named(name)?.shown === "on-request", `the column ${quoted(name)}`),
  );
  const view = {
    q: search.data ?? "",
    sort: isSorted ? { key, descending: key !== query.sort } : null,
    filters: Object.fromEntries(filters),
    with: asked,
  };
  return { view, ignored };
}

export function withFilter(query: TableQuery, key: string, ...values: string[]): TableQuery {
  return { ...query, filters: { ...query.filters, [key]: values } };
}
