import Big from "big.js";
import type { Field } from "@/generated/prisma/client";
import { placesOf, type ReportedRun } from "@/lib/core/cycles/result-rows";
import { optionsOf } from "@/lib/core/fields/field-definition";
import { db, Prisma } from "@/lib/platform/database";

/** Of applicants, or for a field of applications, of those and whether they led to the place. */
export interface BreakdownRow {
  label: string;
  total: number;
  placed: number;
  inTopTier: number;
}

type Group = Omit<BreakdownRow, "label"> & { value: string | null };

const MOST = { numbers: 12, texts: 20 };
const { sql } = Prisma;

/** `FROM` and `WHERE` for whatever holds the field as `h`, with its place `r` if `run` is given. */
function holders(field: Field, run?: ReportedRun): Prisma.Sql {
  const places = run && sql`LEFT JOIN (${placesOf(run)}) r`;
  if (field.subject === "applicant") {
    return sql`"Applicant" h ${places ? sql`${places} ON r."applicantCode" = h.code` : Prisma.empty}
      WHERE h."cycleId" = ${field.cycleId} AND h."withdrawnAt" IS NULL`;
  }
  return sql`"Application" h
    JOIN "Applicant" a ON a.id = h."applicantId" JOIN "Program" p ON p.id = h."programId"
    ${places ? sql`${places} ON r."applicantCode" = a.code AND r."programCode" = p.code` : Prisma.empty}
    WHERE p."cycleId" = ${field.cycleId} AND a."withdrawnAt" IS NULL AND p."withdrawnAt" IS NULL`;
}

/** A round width that cuts the values into about ten bands, or `null` if they are few anyway. */
async function bandWidth(field: Field, value: Prisma.Sql): Promise<Big | null> {
  const [{ count, span }] = await db.$queryRaw<{ count: number; span: string }[]>`
    SELECT count(value)::int, (max(value::numeric) - min(value::numeric))::text AS span
    FROM (SELECT DISTINCT ${value} AS value FROM ${holders(field)}) distinct_values`;
  if (count <= MOST.numbers) return null;
  const least = new Big(span).times("0.1");
  const widths = [1, 2, 5, 10].map((step) => new Big(`${step}e${least.e}`));
  return widths.find((width) => width.gte(least)) ?? least;
}

function countBy(field: Field, run: ReportedRun, group: Prisma.Sql): Prisma.Sql {
  return sql`
    SELECT (${group})::text AS value, count(*)::int AS total, count(r."programCode")::int AS placed,
      count(*) FILTER (WHERE r.tier = 1)::int AS "inTopTier"
    FROM ${holders(field, run)} GROUP BY 1`;
}

/** Results by one field: by value, or by band where a number has many. */
export async function readBreakdown(run: ReportedRun, field: Field): Promise<BreakdownRow[]> {
  const value = sql`(h."fieldValues" ->> ${field.key}::text)`;
  const read = (query: Prisma.Sql): Promise<Group[]> => db.$queryRaw`${query}`;
  const labelled = (groups: Group[], label = (text: string): string => text): BreakdownRow[] =>
    groups.map(({ value, ...counts }) => ({
      label: value === null ? "No value" : label(value),
      ...counts,
    }));

  if (field.type === "number") {
    const width = await bandWidth(field, value);
    const step = sql`${width?.toFixed()}::numeric`;
    const band = width ? sql`floor(value::numeric / ${step}) * ${step}` : sql`value`;
    // By value first, so that the band of each is worked out once.
    const groups = await read(sql`
      SELECT * FROM (
        SELECT (${band})::text AS value, sum(total)::int AS total, sum(placed)::int AS placed,
          sum("inTopTier")::int AS "inTopTier"
        FROM (${countBy(field, run, value)}) g GROUP BY 1
      ) bands ORDER BY value::numeric`);
    return labelled(groups, (from) =>
      width ? `${new Big(from).toFixed()} to under ${width.plus(from).toFixed()}` : from,
    );
  }
  if (field.type === "link") {
    const given = sql`CASE WHEN ${value} IS NOT NULL THEN 'Given' END`;
    return labelled(await read(sql`${countBy(field, run, given)} ORDER BY 1`));
  }
  if (field.type === "text") {
    return labelled(
      await read(sql`
        SELECT CASE WHEN min(at) > ${MOST.texts} AND count(value) > 1 THEN 'All others'
            ELSE min(value) END AS value,
          sum(total)::int AS total, sum(placed)::int AS placed, sum("inTopTier")::int AS "inTopTier"
        FROM (
          SELECT *, CASE WHEN value IS NOT NULL THEN least(
            row_number() OVER (ORDER BY value IS NULL, total DESC, value), ${MOST.texts + 1}) END AS at
          FROM (${countBy(field, run, value)}) g
        ) ranked GROUP BY at ORDER BY at`),
    );
  }
  const order = sql`array_position(${optionsOf(field)}::text[], value)`;
  return labelled(
    await read(sql`SELECT * FROM (${countBy(field, run, value)}) g ORDER BY ${order}`),
  );
}
