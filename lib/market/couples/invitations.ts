import type { Applicant } from "@/generated/prisma/client";
import { Prisma, type Transaction } from "@/lib/platform/database";

const INVITATIONS_SHOWN = 20;

/** Case matters only between ids that differ in nothing else. */
function means(cycleId: string, typed: Prisma.Sql, code: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`lower(${typed}) = lower(${code}) AND (${typed} = ${code} OR NOT EXISTS (
    SELECT FROM "Applicant" twin
    WHERE twin."cycleId" = ${cycleId} AND lower(twin.code) = lower(${code}) AND twin.code <> ${code}))`;
}

/**
 * Those who have invited an applicant, or only the one whom `named` means. An invitation keeps its
 * id as typed, since correcting it would tell its sender that someone has that id.
 */
export function readInviters(
  tx: Transaction,
  { id, code, cycleId }: Pick<Applicant, "id" | "code" | "cycleId">,
  named?: string,
): Promise<Pick<Applicant, "id" | "code" | "name">[]> {
  const isNamed =
    named === undefined
      ? Prisma.sql`true`
      : means(cycleId, Prisma.sql`${named}::text`, Prisma.sql`a.code`);
  return tx.$queryRaw`
    WITH inviters AS MATERIALIZED (
      SELECT a.id, a.code, a.name
      FROM "CoupleInvitation" i JOIN "Applicant" a ON a.id = i."applicantId"
      WHERE a."cycleId" = ${cycleId} AND a.id <> ${id}
        AND ${means(cycleId, Prisma.sql`i."partnerCode"`, Prisma.sql`${code}::text`)})
    SELECT * FROM inviters a WHERE ${isNamed} ORDER BY name, code LIMIT ${INVITATIONS_SHOWN}`;
}
