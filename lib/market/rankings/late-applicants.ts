import type { Transaction } from "@/lib/platform/database";

/** Those whom a program's submitted list leaves out because it had not seen them. */
export function readLateApplicants(
  tx: Transaction,
  programIds: readonly string[],
): Promise<{ programId: string; code: string }[]> {
  return tx.$queryRaw`
    SELECT x."programId", a.code
    FROM "Application" x
    JOIN "RankingList" l ON l."programId" = x."programId"
    JOIN "Applicant" a ON a.id = x."applicantId"
    WHERE x."programId" = ANY(${programIds}::text[]) AND NOT x.considered
      AND a."withdrawnAt" IS NULL AND NOT l.submitted @> jsonb_build_array(jsonb_build_array(a.code))
    ORDER BY a.name, a.code`;
}

/** A submission has considered exactly the applicants with these codes. */
export async function markConsidered(
  tx: Transaction,
  programId: string,
  codes: readonly string[],
): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Application" x SET considered = NOT considered FROM "Applicant" a
    WHERE x."programId" = ${programId} AND a.id = x."applicantId"
      AND considered <> (a.code IN (SELECT unnest(${codes}::text[])))`;
}
