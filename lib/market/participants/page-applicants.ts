import type { FieldValues } from "@/lib/core/fields/field-values";
import { readShownFields } from "@/lib/core/fields/read-fields";
import { db, Prisma } from "@/lib/platform/database";
import { PAGE_SIZE, windowOf } from "@/lib/platform/paging";
import { clausesOf, mentions, type SqlColumn } from "@/lib/platform/tables/in-sql";
import { isNarrowed, shownColumns, type TablePage, type View } from "@/lib/platform/tables/table";
import { checkQuery, type TableQuery } from "@/lib/platform/tables/table-query";
import { fieldColumns } from "./field-columns";

const { sql } = Prisma;

const ROWS_AT_ONCE = 5_000;
const EARLY_PAGES = 200;

export interface ApplicantTable<Row> {
  cycleId: string;
  query: TableQuery;
  /** Their SQL knows the applicant as `a`. */
  columns: SqlColumn<Row>[];
  only?: Prisma.Sql;
  /** Those whom a search finds by more than their name, id and address. */
  alsoFound?: (text: string) => Prisma.Sql;
}

export function nameColumn(header: string): SqlColumn<{ code: string; name: string }> {
  const names = ({ code }: { code: string }): ["applicants", string] => ["applicants", code];
  return { key: "name", header, value: (row) => row.name, sql: sql`a.name`, names };
}

export const ID_COLUMN: SqlColumn<{ code: string }> = {
  key: "id",
  header: "Id",
  value: (row) => row.code,
  sql: sql`a.code`,
};

async function findCodes<Row>(
  { cycleId, query, columns, only = sql`true`, alsoFound }: ApplicantTable<Row>,
  view: View,
): Promise<{ total: number; codes: string[] }> {
  const { joins, where, sortBy, direction } = clausesOf(columns, view);
  const isFound = view.q
    ? sql`(${mentions(sql`a.name, a.code, a.email`, view.q)} OR ${alsoFound?.(view.q) ?? sql`false`})`
    : sql`true`;
  const key = view.sort?.key === "name" ? null : sortBy;
  const isPlain = !key && !isNarrowed(view);
  // An early page needs few comparisons of names. For more, numbering them by their index is quicker.
  const isNumbered = !isPlain && (query.all !== undefined || query.page > EARLY_PAGES);
  const people = isNumbered
    ? sql`(SELECT *, row_number() OVER (ORDER BY name, code) AS position FROM "Applicant"
        WHERE "cycleId" = ${cycleId})`
    : sql`"Applicant"`;
  const kept = sql`${isNumbered ? sql`a.position` : sql`a.name`} AS place, ${key ?? sql`0`} AS sorted`;
  const order = key
    ? sql`sorted ${direction} NULLS LAST, place, code`
    : sql`place ${direction}, code ${direction}`;
  const window = query.all
    ? Prisma.empty
    : sql`LIMIT ${PAGE_SIZE}
      OFFSET least(${query.page - 1}::int, (total - 1) / ${PAGE_SIZE}::int) * ${PAGE_SIZE}::int`;
  // Matching is done once for both the count and the page. Without any, each reads an index.
  const [{ total, codes }] = await db.$queryRaw<{ total: number; codes: string }[]>`
    WITH hit AS ${isPlain ? sql`NOT MATERIALIZED` : sql`MATERIALIZED`} (
      SELECT a.code, ${kept} FROM ${people} a ${joins}
      WHERE a."cycleId" = ${cycleId} AND ${only} AND ${where} AND ${isFound}
    )
    SELECT total, array_to_json(ARRAY(SELECT code FROM hit ORDER BY ${order} ${window}))::text AS codes
    FROM (SELECT count(*)::int AS total FROM hit) counted`;
  return { total, codes: JSON.parse(codes) };
}

/**
 * A page of applicants for the office, which can also be sorted and filtered by any field. Only
 * the page's own are joined with the rest, by `readRows`, in any order. The caller authorises.
 */
export async function pageApplicants<Row extends { code: string }>(
  table: ApplicantTable<Row>,
  readRows: (codes: string[]) => Promise<Row[]>,
): Promise<TablePage<Row>> {
  const { cycleId, query } = table;
  const values = new Map<string, FieldValues>();
  const fields = await readShownFields(db, cycleId, "office");
  const ofFields = fieldColumns<Row>(cycleId, fields, ({ code }) => values.get(code) ?? {});
  const columns = [...table.columns, ...ofFields];
  const { view, ignored } = checkQuery(columns, query);
  const { total, codes } = await findCodes({ ...table, columns }, view);

  const rows: Row[] = [];
  for (let at = 0; query.all !== "keys" && at < codes.length; at += ROWS_AT_ONCE) {
    const some = codes.slice(at, at + ROWS_AT_ONCE);
    const byCode = new Map((await readRows(some)).map((row) => [row.code, row]));
    rows.push(...some.flatMap((code) => byCode.get(code) ?? []));
    if (shownColumns(ofFields, view).length === 0) continue;
    const stored = await db.$queryRaw<{ code: string; fieldValues: FieldValues }[]>`
      SELECT code, "fieldValues" FROM "Applicant"
      WHERE "cycleId" = ${cycleId} AND code = ANY(${some}::text[])`;
    for (const { code, fieldValues } of stored) values.set(code, fieldValues);
  }
  const { page, pageSize } = windowOf(query, total);
  const keys = query.all === "keys" ? codes : rows.map(({ code }) => code);
  return { rows, keys, total, page, pageSize, columns, view, ignored };
}
