import type { Say } from "@/lib/core/cycles/say";
import { LATE_APPLICATIONS } from "@/lib/market/rankings/late-applicants";
import { LIST_STANDING_WORDS, type ListStatus } from "@/lib/market/rankings/list-status";
import { db, Prisma } from "@/lib/platform/database";
import { choiceColumn, numberColumn } from "@/lib/platform/tables/columns";
import type { TableColumn } from "@/lib/platform/tables/table";

export function withdrawnIn(cycleId: string): Prisma.Sql {
  return Prisma.sql`SELECT id FROM "Applicant" WHERE "cycleId" = ${cycleId} AND "withdrawnAt" IS NOT NULL`;
}

/** By program code, without those who withdrew. */
export async function countApplications(
  cycleId: string,
  codes: readonly string[],
): Promise<Map<string, number>> {
  // All less the withdrawn, since all can be counted in an index.
  const counts = await db.$queryRaw<{ code: string; count: number }[]>`
    SELECT p.code, ((SELECT count(*) FROM "Application" WHERE "programId" = p.id)
      - coalesce(gone.count, 0))::int AS count
    FROM "Program" p LEFT JOIN (
      SELECT "programId", count(*) FROM "Application"
      WHERE "applicantId" IN (${withdrawnIn(cycleId)}) GROUP BY 1
    ) gone ON gone."programId" = p.id
    WHERE p."cycleId" = ${cycleId} AND p.code = ANY(${codes}::text[])`;
  return new Map(counts.map(({ code, count }) => [code, count]));
}

interface Active {
  id: string;
  code: string;
  withdrawnAt: unknown;
  applications: number;
  listStatus: ListStatus;
}

/** The part of a table of programs that reads their applications: for `costlyTableOf`. */
export function activityOf<Row extends Active>(
  cycleId: string,
  say: Say,
): { columns: TableColumn<Row>[]; costly: string[]; complete(rows: Row[]): Promise<Row[]> } {
  const standing = (row: Row): string => (row.withdrawnAt ? "withdrawn" : row.listStatus);
  return {
    columns: [
      numberColumn("applications", "Applications"),
      choiceColumn("list", "List", LIST_STANDING_WORDS, standing, say),
    ],
    costly: ["applications", "list"],
    async complete(rows) {
      const codes = rows.map(({ code }) => code);
      const submitted = rows.filter(({ listStatus }) => /^(submitted|edited)$/.test(listStatus));
      const [counts, late] = await Promise.all([
        countApplications(cycleId, codes),
        db.$queryRaw<{ id: string }[]>`
          SELECT DISTINCT "programId" AS id FROM ${LATE_APPLICATIONS} late
          WHERE "programId" = ANY(${submitted.map(({ id }) => id)}::text[])`,
      ]);
      const overtaken = new Set(late.map(({ id }) => id));
      return rows.map((row) => ({
        ...row,
        applications: counts.get(row.code) ?? 0,
        listStatus: overtaken.has(row.id) ? "overtaken" : row.listStatus,
      }));
    },
  };
}
