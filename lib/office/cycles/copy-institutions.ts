import type { Transaction } from "@/lib/platform/database";
import { carriedColumns } from "./carried-over";

/**
 * With their staff, programs and limits. Given `seats` by code, only those programs, with those seats.
 * In SQL, since `createMany` would stall the web process for seconds at national size.
 */
export async function copyInstitutions(
  tx: Transaction,
  { from, to: cycleId, seats }: { from: string; to: string; seats?: Map<string, number> },
): Promise<void> {
  const copiesAll = seats === undefined;
  await tx.$executeRaw`
    WITH chosen AS (
      SELECT p.*, coalesce((given.entry ->> 1)::int, p.capacity) AS seats
      FROM "Program" p
      LEFT JOIN json_array_elements(${JSON.stringify([...(seats ?? [])])}::json) given (entry)
        ON given.entry ->> 0 = p.code
      WHERE p."cycleId" = ${from} AND (${copiesAll} OR given.entry IS NOT NULL)
    ), copies AS MATERIALIZED (
      SELECT id AS original, gen_random_uuid() AS id, name, "sharedLimit", "oneList"
      FROM "Institution"
      WHERE "cycleId" = ${from} AND (${copiesAll} OR id IN (SELECT "institutionId" FROM chosen))
    ), institutions AS (
      INSERT INTO "Institution" (id, "cycleId", name, "sharedLimit", "oneList")
      SELECT id, ${cycleId}, name, "sharedLimit", "oneList" FROM copies
    ), staff AS (
      INSERT INTO "StaffMember" (id, "institutionId", name, email, role, "userId")
      SELECT gen_random_uuid(), c.id, s.name, email, role, "userId"
      FROM "StaffMember" s JOIN copies c ON c.original = s."institutionId"
    ), programs AS (
      INSERT INTO "Program" (id, "cycleId", "institutionId", capacity, ${carriedColumns("Program")})
      SELECT gen_random_uuid(), ${cycleId}, c.id, seats, ${carriedColumns("Program", "p")}
      FROM chosen p JOIN copies c ON c.original = p."institutionId"
      RETURNING id
    )
    INSERT INTO "RankingList" (id, "cycleId", "programId", "sharedById")
    SELECT gen_random_uuid(), ${cycleId}, id, NULL FROM programs
    UNION ALL SELECT gen_random_uuid(), ${cycleId}, NULL, id FROM copies WHERE "oneList"`;
  await tx.$executeRaw`
    INSERT INTO "ProgramGroup" ("cycleId", code, capacity, programs)
    SELECT ${cycleId}, code, capacity, programs FROM "ProgramGroup" WHERE "cycleId" = ${from}`;
  // A later round has only seats that have already moved as far as they could.
  if (!copiesAll) return;
  await tx.$executeRaw`
    UPDATE "Program" copy SET "revertsToId" = receiver.id
    FROM "Program" p
    JOIN "Program" r ON r.id = p."revertsToId"
    JOIN "Program" receiver ON receiver."cycleId" = ${cycleId} AND receiver.code = r.code
    WHERE p."cycleId" = ${from} AND copy."cycleId" = ${cycleId} AND copy.code = p.code`;
}
