import type { Entry, Known, StaffEntry } from "@/lib/formats/sheets/reading";
import type { Transaction } from "@/lib/platform/database";

/** Follows the importer's name in `submittedBy`, where participants read it too. */
export const IMPORTED = " (imported)";

export interface KnownMember extends Entry {
  readonly hasAccount?: boolean;
  readonly isWithdrawn?: boolean;
  /** Whether the list is as an import left it, rather than its owner's work. */
  readonly listIsImported: boolean;
  readonly hasOwnWork: boolean;
}

/** What a cycle holds, in the reader's terms. */
export interface CycleContents extends Known {
  readonly applicants: readonly KnownMember[];
  readonly programs: readonly KnownMember[];
  readonly staff: readonly StaffEntry[];
  readonly couples: readonly {
    members: [string, string];
    /** The joint list, if it is as an import left it. */
    imported?: string[][];
  }[];
}

/** One JSON value for each table: at national size that is several times as fast as rows. */
export async function readKnown(tx: Transaction, cycleId: string): Promise<CycleContents> {
  const [{ json }] = await tx.$queryRaw<{ json: string }[]>`
    WITH list AS (
      SELECT coalesce("applicantId", "programId") AS owner, submitted AS ranking, imported,
        NOT imported AND (submitted IS NOT NULL OR edited) AS own
      FROM "RankingList",
        LATERAL (SELECT coalesce("submittedBy" LIKE ${`%${IMPORTED}`}, false) AND NOT edited AS imported) i
      WHERE "cycleId" = ${cycleId}
    )
    SELECT json_strip_nulls(json_build_object(
      'applicants', (
        SELECT coalesce(json_agg(row ORDER BY row.id), '[]') FROM (
          SELECT code AS id, name, email, "userId" IS NOT NULL AS "hasAccount", ranking,
            "withdrawnAt" IS NOT NULL AS "isWithdrawn",
            imported AS "listIsImported", own AS "hasOwnWork",
            CASE WHEN latitude IS NOT NULL
              THEN json_build_object('latitude', latitude, 'longitude', longitude) END AS location
          FROM "Applicant" a JOIN list ON owner = a.id WHERE "cycleId" = ${cycleId}) row),
      'programs', (
        SELECT coalesce(json_agg(row ORDER BY row.id), '[]') FROM (
          SELECT code AS id, p.name, capacity, i.name AS institution, city, p.description, ranking,
            (SELECT r.code FROM "Program" r WHERE r.id = p."revertsToId") AS "revertsTo",
            coalesce(p.reserves, c.reserves) ->> 'order' AS "reserveOrder",
            coalesce(p.reserves, c.reserves) ->> 'unfilled' AS unfilled,
            imported AS "listIsImported", own AS "hasOwnWork",
            CASE WHEN latitude IS NOT NULL
              THEN json_build_object('latitude', latitude, 'longitude', longitude) END AS location
          FROM "Program" p JOIN list ON owner = p.id JOIN "Institution" i ON i.id = "institutionId"
          JOIN "Cycle" c ON c.id = p."cycleId"
          WHERE p."cycleId" = ${cycleId}) row),
      'couples', (
        SELECT coalesce(json_agg(json_build_object(
          'members', json_build_array(a.code, b.code),
          'imported', CASE WHEN revision = 0 THEN submitted END
        )), '[]') FROM "Couple" c
        JOIN "Applicant" a ON a.id = "firstId" JOIN "Applicant" b ON b.id = "secondId"
        WHERE c."cycleId" = ${cycleId}),
      'institutions', (
        SELECT coalesce(json_agg(name), '[]') FROM "Institution" WHERE "cycleId" = ${cycleId}),
      'staff', (
        SELECT coalesce(json_agg(row), '[]') FROM (
          SELECT i.name AS institution, s.name, email, role
          FROM "StaffMember" s JOIN "Institution" i ON i.id = "institutionId"
          WHERE "cycleId" = ${cycleId}) row),
      'applications', (
        SELECT coalesce(json_agg(json_build_array(code, applicants)), '[]') FROM (
          SELECT p.code, array_agg(a.code ORDER BY a.code) AS applicants FROM "Application"
          JOIN "Program" p ON p.id = "programId" JOIN "Applicant" a ON a.id = "applicantId"
          WHERE p."cycleId" = ${cycleId} GROUP BY p.code) row)
    ))::text AS json`;
  const contents = JSON.parse(json);
  return { ...contents, applications: new Map(contents.applications) };
}
