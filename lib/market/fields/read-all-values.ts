import type { FieldValues } from "@/lib/core/fields/field-values";
import { readAll } from "@/lib/platform/bulk";
import { Prisma, type Transaction } from "@/lib/platform/database";
import type { ValueRow } from "./load-values";

/** Every value that a cycle has stored, by applicant and then by program. The caller authorises. */
export async function readAllValues(
  tx: Transaction,
  cycleId: string,
): Promise<ValueRow<FieldValues>[]> {
  const rows = await readAll<{ applicant: string; program: string | null; values: FieldValues }>(
    tx,
    Prisma.sql`
      SELECT code AS applicant, NULL AS program, "fieldValues" AS "values"
      FROM "Applicant" WHERE "cycleId" = ${cycleId} AND "fieldValues" <> '{}'
      UNION ALL
      SELECT a.code, p.code, x."fieldValues" FROM "Application" x
      JOIN "Applicant" a ON a.id = x."applicantId" JOIN "Program" p ON p.id = x."programId"
      WHERE p."cycleId" = ${cycleId} AND x."fieldValues" <> '{}'
      ORDER BY applicant, program NULLS FIRST`,
  );
  return rows.map(({ applicant, program, values }) =>
    program === null ? { applicant, values } : { applicant, program, values },
  );
}
