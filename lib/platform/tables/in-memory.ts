import { windowOf } from "../paging";
import {
  filterOf,
  NO_VALUE,
  rangeOf,
  uses,
  type TableColumn,
  type TablePage,
  type View,
} from "./table";
import { checkQuery, type TableQuery } from "./table-query";

export interface MemoryTable<Row> {
  columns: readonly TableColumn<Row>[];
  key: (row: Row) => string;
  /** What the search looks in. */
  text: (row: Row) => string;
  /** The keys of the columns that add up. */
  totals?: readonly string[];
}

/** As PostgreSQL orders names: "Site 2" before "Site 10". */
const NAMES = new Intl.Collator("en", { numeric: true });

function testOf<Row>(column: TableColumn<Row>, wanted: string[]): (row: Row) => boolean {
  const filter = filterOf(column);
  const range = rangeOf(wanted[0]);
  const [least, most] = [Number(range?.least || -Infinity), Number(range?.most || Infinity)];
  return (row) => {
    const value = column.value(row) ?? null;
    if (filter === "choice") return wanted.includes(String(value ?? NO_VALUE));
    if (column.mayBeEmpty && wanted[0] === NO_VALUE) return value === null;
    if (value === null) return false;
    if (filter === "range") return Number(value) >= least && Number(value) <= most;
    return String(value).toLowerCase().includes(wanted[0].toLowerCase());
  };
}

/** Rows without a value come last either way, and equal ones keep their order. */
function sorted<Row>(rows: Row[], column: TableColumn<Row>, descending: boolean): Row[] {
  const ranked = rows.map((row) => {
    const value = column.value(row) ?? null;
    if (value === null) return { row, rank: null };
    if (column.options) return { row, rank: column.options.findIndex((o) => o.value === value) };
    return { row, rank: column.type ? Number(value) : String(value) };
  });
  ranked.sort(({ rank: first }, { rank: second }) => {
    if (first === null || second === null) return Number(first === null) - Number(second === null);
    const order =
      typeof first === "string" ? NAMES.compare(first, String(second)) : first - Number(second);
    return descending ? -order : order;
  });
  return ranked.map(({ row }) => row);
}

function matching<Row>(table: MemoryTable<Row>, rows: readonly Row[], view: View): Row[] {
  const { columns, text } = table;
  const search = view.q.toLowerCase();
  const tests = columns
    .filter(({ key }) => Object.hasOwn(view.filters, key))
    .map((column) => testOf(column, view.filters[column.key]));
  if (search) tests.push((row) => text(row).toLowerCase().includes(search));
  const matches = rows.filter((row) => tests.every((test) => test(row)));
  const column = columns.find(({ key }) => key === view.sort?.key);
  return column && view.sort ? sorted(matches, column, view.sort.descending) : matches;
}

/** Searches, filters, sorts and pages rows that are in memory, in their usual order. */
export function tableOf<Row>(
  table: MemoryTable<Row>,
  rows: readonly Row[],
  query: TableQuery,
): TablePage<Row> {
  const { columns } = table;
  const checked = checkQuery(columns, query);
  const matches = matching(table, rows, checked.view);
  const { skip, take, ...paging } = windowOf(query, matches.length);
  const shown = query.all ? matches : matches.slice(skip, skip + take);
  const totals = columns
    .filter(({ key }) => table.totals?.includes(key))
    .map(({ key, value }) => [key, matches.reduce((sum, row) => sum + Number(value(row) ?? 0), 0)]);
  return {
    ...checked,
    ...paging,
    columns,
    rows: shown,
    keys: shown.map(table.key),
    ...(totals.length > 0 && { totals: Object.fromEntries(totals) }),
  };
}

/**
 * As `tableOf`, where some columns cost too much to read for every row. `complete` fills them in:
 * for the rows shown, or for all if the query sorts or filters by one of them.
 */
export async function costlyTableOf<Row>(
  table: MemoryTable<Row> & { costly: readonly string[]; complete(rows: Row[]): Promise<Row[]> },
  rows: Row[],
  query: TableQuery,
): Promise<TablePage<Row>> {
  const { view } = checkQuery(table.columns, query);
  if (table.costly.some((key) => uses(view, key)))
    return tableOf(table, await table.complete(rows), query);
  const page = tableOf(table, rows, query);
  return query.all === "keys" ? page : { ...page, rows: await table.complete(page.rows) };
}
