import type { Announcement, Cycle } from "@/generated/prisma/client";
import { applicationsHaveClosed } from "@/lib/core/cycles/schedule";
import { GOES_BY_RULE } from "@/lib/core/fields/rule-sql";
import { LATE_APPLICATIONS } from "@/lib/market/rankings/late-applicants";
import { Prisma, type Transaction } from "@/lib/platform/database";

export interface Recipient {
  /** Unique and ordered, so that mailing can resume after any one. */
  key: string;
  email: string;
  hasJoined: boolean;
  /** Absent for an applicant. */
  institutionId: string | null;
}

const { sql } = Prisma;
const ACTIVE = sql`a."withdrawnAt" IS NULL`;
const UNFINISHED = sql`(l."submittedAt" IS NULL OR l.edited)`;
const HAS_WORK_LEFT = sql`${ACTIVE} AND (
  a.id IN (SELECT unnest(ARRAY["firstId", "secondId"]) FROM "Couple" l WHERE ${UNFINISHED})
  OR a.id IN (SELECT "applicantId" FROM "RankingList" l WHERE ${UNFINISHED})
    AND a.id NOT IN (SELECT unnest(ARRAY["firstId", "secondId"]) FROM "Couple"))`;
const HAS_APPLIED = sql`a.id IN (SELECT "applicantId" FROM "Application")`;

/**
 * Conditions on an applicant `a` and a staff member `s`. Who is affected follows from applications,
 * which both sides know, and never from lists: being told must not reveal being ranked.
 */
function audienceOf(
  { kind, subjectId }: Announcement,
  cycle: Cycle,
): [applicants: Prisma.Sql, staff: Prisma.Sql] {
  switch (kind) {
    case "opened":
      // The others hear of it through their invitation.
      return [sql`${ACTIVE} AND a."userId" IS NOT NULL`, sql`s."userId" IS NOT NULL`];
    case "reminder":
      return [
        // Whoever has not applied in time has nothing to rank.
        applicationsHaveClosed(cycle) ? sql`${HAS_WORK_LEFT} AND ${HAS_APPLIED}` : HAS_WORK_LEFT,
        sql`s."institutionId" IN (
          SELECT p."institutionId" FROM "Program" p JOIN "RankingList" l ON l."programId" = p.id
          WHERE p."withdrawnAt" IS NULL AND NOT ${GOES_BY_RULE} AND (${UNFINISHED} OR p.id IN (
            SELECT "programId" FROM ${LATE_APPLICATIONS} late WHERE "cycleId" = ${cycle.id})))`,
      ];
    case "applicationsReminder":
      return [HAS_WORK_LEFT, sql`false`];
    case "lateApplicants":
      return [sql`false`, sql`s."institutionId" = ${subjectId}`];
    case "applicantWithdrawn":
    case "applicantReinstated":
      return [
        sql`a.id = ${subjectId}`,
        sql`s."institutionId" IN (
          SELECT p."institutionId" FROM "Program" p JOIN "Application" x ON x."programId" = p.id
          WHERE x."applicantId" = ${subjectId})`,
      ];
    case "programWithdrawn":
    case "programReinstated":
    case "capacityChanged":
    case "programRuleChanged":
      return [
        sql`${ACTIVE} AND a.id IN (
          SELECT "applicantId" FROM "Application" WHERE "programId" = ${subjectId})`,
        sql`s."institutionId" IN (SELECT "institutionId" FROM "Program" WHERE id = ${subjectId})`,
      ];
    default:
      return [ACTIVE, sql`true`];
  }
}

/** The next people to mail. Someone who has joined is reached at their account's address. */
export function readRecipients(
  tx: Transaction,
  announcement: Announcement,
  cycle: Cycle,
  limit: number,
): Promise<Recipient[]> {
  const { cycleId, mailedTo } = announcement;
  const [applicants, staff] = audienceOf(announcement, cycle);
  return tx.$queryRaw`
    SELECT key, coalesce((SELECT email FROM "User" WHERE id = "userId"), email) AS email,
      "userId" IS NOT NULL AS "hasJoined", "institutionId"
    FROM (
      (SELECT a.id AS key, a.email, a."userId", NULL AS "institutionId"
      FROM "Applicant" a
      WHERE a."cycleId" = ${cycleId} AND coalesce(a.email, a."userId") IS NOT NULL AND ${applicants}
        AND a.id > ${mailedTo} ORDER BY a.id LIMIT ${limit})
      UNION ALL
      SELECT s.id, s.email, s."userId", s."institutionId"
      FROM "StaffMember" s JOIN "Institution" i ON i.id = s."institutionId"
      WHERE i."cycleId" = ${cycleId} AND ${staff}
    ) people
    WHERE key > ${mailedTo} ORDER BY key LIMIT ${limit}`;
}
