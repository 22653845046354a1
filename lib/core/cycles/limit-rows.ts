import { Prisma } from "@/lib/platform/database";

export interface LimitRow {
  /** The program's. */
  code: string;
  /** An institution's name, or the id of a loaded group. */
  name: string;
  isInstitution: boolean;
  capacity: number;
}

/** One row for each shared limit over each program. */
export function limitRows(cycleId: string): Prisma.Sql {
  return Prisma.sql`
    SELECT p.code, i.name, true AS "isInstitution", i."sharedLimit" AS capacity
    FROM "Program" p JOIN "Institution" i ON i.id = p."institutionId"
    WHERE p."cycleId" = ${cycleId} AND i."sharedLimit" IS NOT NULL
    UNION ALL
    SELECT unnest(programs), code, false, capacity FROM "ProgramGroup" WHERE "cycleId" = ${cycleId}`;
}
