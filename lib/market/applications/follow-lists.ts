import { GOES_BY_RULE } from "@/lib/core/fields/rule-sql";
import { PLANNED_ONCE, Prisma, type Transaction } from "@/lib/platform/database";
import { endApplications, restoreValues } from "./withdrawn-values";

/** The codes on the submitted lists of applicant `a`: their own, and their half of a joint one. */
const RANKED = Prisma.sql`
  SELECT jsonb_path_query(submitted, '$[*][*]') #>> '{}' AS code
  FROM "RankingList" WHERE "applicantId" = a.id
  UNION
  SELECT (jsonb_path_query(submitted, '$[*][*]') #>> '{}')::jsonb ->> ("secondId" = a.id)::int
  FROM "Couple" WHERE a.id IN ("firstId", "secondId")`;

/**
 * Where a program does not rank by hand, to have it on a submitted list is to have applied. Call
 * this once what these applicants have submitted has changed.
 */
export async function applyAsRanked(
  tx: Transaction,
  applicantIds: readonly string[],
): Promise<void> {
  // An own and a joint submission may meet, and the second must see what the first ranked.
  await tx.$executeRaw`
    SELECT FROM "Applicant" WHERE id = ANY(${applicantIds}::text[]) ORDER BY id FOR NO KEY UPDATE`;
  const wanted = Prisma.sql`
    SELECT a.id, p.id FROM "Applicant" a CROSS JOIN LATERAL (${RANKED}) ranked
    JOIN "Program" p ON p."cycleId" = a."cycleId" AND p.code = ranked.code
    WHERE a.id = ANY(${applicantIds}::text[]) AND ${GOES_BY_RULE}`;
  // Sorted, so that not even the order of the rows follows the list.
  await tx.$executeRaw`
    INSERT INTO "Application" ("applicantId", "programId")
    ${wanted} ORDER BY 1, 2 ON CONFLICT DO NOTHING`;
  await restoreValues(tx, applicantIds);
  await endApplications(
    tx,
    Prisma.sql`x."applicantId" = ANY(${applicantIds}::text[]) AND p."withdrawnAt" IS NULL
      AND ${GOES_BY_RULE} AND (x."applicantId", x."programId") NOT IN (${wanted})`,
  );
}

/** How many of a cycle's programs are applied to by ranking them, and how many beforehand. */
export async function countWaysToApply(
  tx: Transaction,
  cycleId: string,
): Promise<{ byRanking: number; beforehand: number }> {
  const [{ total, byRanking }] = await tx.$queryRaw<
    { total: number; byRanking: number }[]
  >`${PLANNED_ONCE}
    SELECT count(*)::int AS total, count(*) FILTER (WHERE ${GOES_BY_RULE})::int AS "byRanking"
    FROM "Program" p WHERE "cycleId" = ${cycleId} AND "withdrawnAt" IS NULL`;
  return { byRanking, beforehand: total - byRanking };
}
