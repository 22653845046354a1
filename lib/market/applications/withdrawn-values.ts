import type { Prisma, Transaction } from "@/lib/platform/database";

/* An application's values outlive it. Otherwise applying again would shed a poor interview mark. */

/** Deletes the applications `x`, to programs `p`, that `where` picks. Gives how many there were. */
export async function endApplications(tx: Transaction, where: Prisma.Sql): Promise<number> {
  const [{ count }] = await tx.$queryRaw<{ count: number }[]>`
    WITH ended AS (
      DELETE FROM "Application" x USING "Program" p WHERE p.id = x."programId" AND ${where}
      RETURNING x.*
    ), kept AS (
      INSERT INTO "WithdrawnApplication" ("applicantId", "programId", "fieldValues")
      SELECT "applicantId", "programId", "fieldValues" FROM ended WHERE "fieldValues" <> '{}'
      ON CONFLICT ("applicantId", "programId") DO UPDATE
      SET "fieldValues" = "WithdrawnApplication"."fieldValues" || excluded."fieldValues"
    )
    SELECT count(*)::int FROM ended`;
  return count;
}

/** Call this once these applicants may have applied somewhere again. */
export async function restoreValues(
  tx: Transaction,
  applicantIds: readonly string[],
): Promise<void> {
  await tx.$executeRaw`
    WITH back AS (
      DELETE FROM "WithdrawnApplication" w USING "Application" x
      WHERE w."applicantId" = ANY(${applicantIds}::text[])
        AND (x."applicantId", x."programId") = (w."applicantId", w."programId")
      RETURNING w.*
    )
    UPDATE "Application" x SET "fieldValues" = back."fieldValues" || x."fieldValues" FROM back
    WHERE (x."applicantId", x."programId") = (back."applicantId", back."programId")`;
}
