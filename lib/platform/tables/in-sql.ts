import { Prisma } from "../database";
import { containing } from "../paging";
import { filterOf, NO_VALUE, rangeOf, uses, type TableColumn, type View } from "./table";

const { sql } = Prisma;

export interface SqlColumn<Row> extends TableColumn<Row> {
  /** Its value, as PostgreSQL sorts and filters it. */
  sql: Prisma.Sql;
  /** What that needs, joined only while the view uses it. Columns may share one. */
  join?: Prisma.Sql;
  /** Wraps its condition, where the values are those of related rows. */
  within?: (condition: Prisma.Sql) => Prisma.Sql;
}

/** Whether these columns, as one text, contain what was searched for, in any case. */
export function mentions(columns: Prisma.Sql, text: string): Prisma.Sql {
  const pattern = `%${containing(text).contains}%`;
  // Folding case by the names' collation is several times as slow, and only other letters need it.
  const collation = /^[ -~]*$/.test(text) ? sql`COLLATE "C"` : Prisma.empty;
  return sql`concat_ws(' ', ${columns}) ${collation} ILIKE ${pattern}`;
}

function conditionOf<Row>(column: SqlColumn<Row>, wanted: string[]): Prisma.Sql {
  const value = sql`(${column.sql})`;
  const filter = filterOf(column);
  const orEmpty = column.mayBeEmpty === true && wanted.includes(NO_VALUE);
  if (filter === "choice") {
    const isAmong = sql`${value} = ANY(${wanted}::text[])`;
    return orEmpty ? sql`(${isAmong} OR ${value} IS NULL)` : isAmong;
  }
  if (orEmpty) return sql`${value} IS NULL`;
  const range = filter === "range" && rangeOf(wanted[0]);
  if (!range) return mentions(value, wanted[0]);
  const ends = [
    ...(range.least ? [sql`${value} >= ${range.least}::numeric`] : []),
    ...(range.most ? [sql`${value} <= ${range.most}::numeric`] : []),
  ];
  return Prisma.join(ends, " AND ");
}

export interface Clauses {
  joins: Prisma.Sql;
  where: Prisma.Sql;
  /** `null` for the table's usual order. */
  sortBy: Prisma.Sql | null;
  direction: Prisma.Sql;
}

/** For a view that `checkQuery` gave. Nothing from the address becomes SQL: it is only a value. */
export function clausesOf<Row>(columns: readonly SqlColumn<Row>[], view: View): Clauses {
  const used = columns.filter(({ key }) => uses(view, key));
  const conditions = used
    .filter(({ key }) => Object.hasOwn(view.filters, key))
    .map((column) => {
      const condition = conditionOf(column, view.filters[column.key]);
      return column.within?.(condition) ?? condition;
    });
  const sorted = used.find(({ key }) => key === view.sort?.key);
  const order = sorted?.options?.map(({ value }) => value);
  return {
    joins: Prisma.join([Prisma.empty, ...new Set(used.flatMap(({ join }) => join ?? []))], " "),
    where: Prisma.join([sql`true`, ...conditions], " AND "),
    sortBy: !sorted
      ? null
      : order
        ? sql`array_position(${order}::text[], ${sorted.sql})`
        : sorted.sql,
    direction: view.sort?.descending ? sql`DESC` : sql`ASC`,
  };
}
