import { db, Prisma } from "@/lib/platform/database";
import { containing, PAGE_SIZE, readPage, type Paged, type PageQuery } from "@/lib/platform/paging";

const { sql } = Prisma;

/** Whether these columns, as one text, contain what was searched for, in any case. */
export function mentions(columns: Prisma.Sql, { q }: PageQuery): Prisma.Sql {
  const pattern = `%${containing(q).contains}%`;
  // Folding case by the names' collation is several times as slow, and only other letters need it.
  const collation = /^[ -~]*$/.test(q) ? sql`COLLATE "C"` : Prisma.empty;
  return sql`concat_ws(' ', ${columns}) ${collation} ILIKE ${pattern}`;
}

interface Selection {
  cycleId: string;
  query: PageQuery;
  /** A condition on `code` and `withdrawnAt`. */
  only?: Prisma.Sql;
  /** The same, for those whom the search finds by more than their name, id and address. */
  alsoFound?: Prisma.Sql;
}

/** A page of applicants by name. Only its own are joined with the rest, by `readRows`. */
export async function pageApplicants<Row>(
  { cycleId, query, only = sql`true`, alsoFound = sql`false` }: Selection,
  readRows: (codes: string[]) => Promise<Row[]>,
): Promise<Paged<Row>> {
  const isFound = sql`(${mentions(sql`name, code, email`, query)} OR ${alsoFound})`;
  // A search is done once for both the count and the page. Without one, each reads an index.
  const [{ total, codes }] = await db.$queryRaw<{ total: number; codes: string[] }[]>`
    WITH hit AS ${query.q ? sql`MATERIALIZED` : sql`NOT MATERIALIZED`} (
      SELECT name, code FROM "Applicant"
      WHERE "cycleId" = ${cycleId} AND ${only} AND ${query.q ? isFound : sql`true`}
    )
    SELECT total, ARRAY(
      SELECT code FROM hit ORDER BY name, code LIMIT ${PAGE_SIZE}
      OFFSET least(${query.page - 1}::int, (total - 1) / ${PAGE_SIZE}::int) * ${PAGE_SIZE}::int
    ) AS codes
    FROM (SELECT count(*)::int AS total FROM hit) counted`;
  return readPage(query, Promise.resolve(total), () => readRows(codes));
}
