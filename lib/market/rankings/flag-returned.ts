import { GOES_BY_RULE } from "@/lib/core/fields/rule-sql";
import { Prisma, type Transaction } from "@/lib/platform/database";

/*
 * While someone is withdrawn, a list can be saved or submitted without them. Once they are back, a
 * list that has them in only one of its two versions is edited, and its owner is reminded of it.
 */

async function flagLists(tx: Transaction, owners: Prisma.Sql, code: string): Promise<void> {
  await tx.$executeRaw`
    UPDATE "RankingList" SET edited = true
    WHERE ${owners} AND (draft @> ${JSON.stringify([{ members: [code] }])}::jsonb)
      <> coalesce(submitted @> ${JSON.stringify([[code]])}::jsonb, false)`;
}

/** They are back at one program, or else at all that they applied to. */
export function flagReturnedApplicant(
  tx: Transaction,
  { id, code }: { id: string; code: string },
  programId?: string,
): Promise<void> {
  const programs =
    programId ?? Prisma.sql`SELECT "programId" FROM "Application" WHERE "applicantId" = ${id}`;
  return flagLists(
    tx,
    Prisma.sql`("programId" = ANY(ARRAY(SELECT id FROM "Program" WHERE id IN (${programs})))
    OR "sharedById" = ANY(ARRAY(SELECT "institutionId" FROM "Program" WHERE id IN (${programs}))))`,
    code,
  );
}

export async function flagReturnedProgram(
  tx: Transaction,
  { id, code }: { id: string; code: string },
): Promise<void> {
  // Not only those who applied: a program that goes by a rule is on drafts before that.
  const applicants = Prisma.sql`
    SELECT a.id FROM "Applicant" a JOIN "Program" p USING ("cycleId") WHERE p.id = ${id}
      AND (${GOES_BY_RULE} OR a.id IN (SELECT "applicantId" FROM "Application" WHERE "programId" = ${id}))`;
  await flagLists(tx, Prisma.sql`"applicantId" IN (${applicants})`, code);
  const pairsWithIt = (column: string, path: string): Prisma.Sql => Prisma.sql`ARRAY(
    SELECT pair FROM jsonb_array_elements_text(
      jsonb_path_query_array(${Prisma.raw(column)}, ${path}::jsonpath)) pair
    WHERE pair::jsonb @> to_jsonb(${code}::text) ORDER BY pair)`;
  await tx.$executeRaw`
    UPDATE "Couple" SET edited = true
    WHERE ("firstId" IN (${applicants}) OR "secondId" IN (${applicants}))
      AND ${pairsWithIt("draft", "$[*].members[*]")} <> ${pairsWithIt("submitted", "$[*][*]")}`;
}
