import { Prisma } from "@/lib/platform/database";

/** A row for each member of a cycle's couples: the couple's columns, `applicantId` and `side`. */
export function coupleMembers(cycleId: string): Prisma.Sql {
  return Prisma.sql`(
    SELECT *, unnest(ARRAY["firstId", "secondId"]) AS "applicantId", unnest(ARRAY[0, 1]) AS side
    FROM "Couple" WHERE "cycleId" = ${cycleId})`;
}
