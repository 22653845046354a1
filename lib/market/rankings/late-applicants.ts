import { GOES_BY_RULE } from "@/lib/core/fields/rule-sql";
import { Prisma, type Transaction } from "@/lib/platform/database";

/** The applications that a submitted list leaves out because its program had not seen them. */
export const LATE_APPLICATIONS = Prisma.sql`(
  SELECT x."programId", x."applicantId", x."flaggedAt", p."cycleId", a.code, a.name
  FROM "Application" x
  JOIN "RankingList" l ON l."programId" = x."programId"
  JOIN "Program" p ON p.id = x."programId"
  JOIN "Applicant" a ON a.id = x."applicantId"
  WHERE NOT x.considered AND l."submittedAt" IS NOT NULL
    AND a."withdrawnAt" IS NULL AND p."withdrawnAt" IS NULL
    AND NOT ${GOES_BY_RULE}
    AND NOT l.submitted @> jsonb_build_array(jsonb_build_array(a.code)))`;

export function readLateApplicants(
  tx: Transaction,
  programIds: readonly string[],
): Promise<{ programId: string; code: string }[]> {
  return tx.$queryRaw`
    SELECT "programId", code FROM ${LATE_APPLICATIONS} late
    WHERE "programId" = ANY(${programIds}::text[]) ORDER BY name, code`;
}

/** A submission has considered exactly the applicants with these codes. */
export async function markConsidered(
  tx: Transaction,
  programId: string,
  codes: readonly string[],
): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Application" x SET considered = NOT considered, "flaggedAt" = NULL FROM "Applicant" a
    WHERE x."programId" = ${programId} AND a.id = x."applicantId"
      AND considered <> (a.code IN (SELECT unnest(${codes}::text[])))`;
}
