import type { AnnouncementKind, Cycle } from "@/generated/prisma/client";
import { applicationsHaveClosed } from "@/lib/core/cycles/schedule";
import { GOES_BY_RULE } from "@/lib/core/fields/rule-sql";
import {
  applicantsWithIds,
  EVERYONE,
  NOBODY,
  type Audience,
  type Recipient,
} from "@/lib/core/mail/audience";
import { audienceOfPrograms } from "@/lib/core/news/program-audience";
import { LATE_APPLICATIONS } from "@/lib/market/rankings/late-applicants";
import { Prisma, type Transaction } from "@/lib/platform/database";

const { sql } = Prisma;
const ACTIVE = EVERYONE.applicants;
const UNFINISHED = sql`(l."submittedAt" IS NULL OR l.edited)`;
const HAS_WORK_LEFT = sql`${ACTIVE} AND (
  a.id IN (SELECT unnest(ARRAY["firstId", "secondId"]) FROM "Couple" l WHERE ${UNFINISHED})
  OR EXISTS (SELECT FROM "RankingList" l WHERE l."applicantId" = a.id AND ${UNFINISHED})
    AND a.id NOT IN (SELECT unnest(ARRAY["firstId", "secondId"]) FROM "Couple"))`;
const HAS_APPLIED = sql`a.id IN (SELECT "applicantId" FROM "Application")`;

/** Who hears news of one kind about any of these applicants, programs or institutions. */
export function audienceOf(
  kind: AnnouncementKind,
  subjectIds: readonly string[],
  cycle: Cycle,
): Audience {
  switch (kind) {
    case "reminder":
      return {
        // Whoever has not applied in time has nothing to rank.
        applicants: applicationsHaveClosed(cycle)
          ? sql`${HAS_WORK_LEFT} AND ${HAS_APPLIED}`
          : HAS_WORK_LEFT,
        staff: sql`s."institutionId" IN (
          SELECT p."institutionId" FROM "Program" p JOIN "RankingList" l ON l."programId" = p.id
          WHERE p."withdrawnAt" IS NULL AND NOT ${GOES_BY_RULE} AND (${UNFINISHED} OR p.id IN (
            SELECT "programId" FROM ${LATE_APPLICATIONS} late WHERE "cycleId" = ${cycle.id})))`,
      };
    case "applicationsReminder":
      return { ...NOBODY, applicants: HAS_WORK_LEFT };
    case "lateApplicants":
      return { ...NOBODY, staff: sql`s."institutionId" = ANY(${subjectIds}::text[])` };
    case "applicantWithdrawn":
    case "applicantReinstated":
      return {
        ...applicantsWithIds(subjectIds),
        staff: sql`s."institutionId" IN (
          SELECT p."institutionId" FROM "Program" p JOIN "Application" x ON x."programId" = p.id
          WHERE x."applicantId" = ANY(${subjectIds}::text[]))`,
      };
    case "programWithdrawn":
    case "programReinstated":
    case "capacityChanged":
    case "programRuleChanged":
      return audienceOfPrograms(subjectIds);
    default:
      return EVERYONE;
  }
}

/** Stands for the subject of news that is for everyone. */
export const WHOLE_CYCLE = "";

/** Which of these subjects concern each reader, by their key, as `audienceOf` has it. */
export async function readConcerns(
  tx: Transaction,
  people: readonly Recipient[],
  subjectIds: readonly string[],
): Promise<Map<string, string[]>> {
  const keys = people.map(({ key }) => key);
  const rows = await tx.$queryRaw<{ key: string; subjects: string[] }[]>`
    WITH a AS (SELECT id, "withdrawnAt" FROM "Applicant" WHERE id = ANY(${keys}::text[])),
    s AS (SELECT id, "institutionId" FROM "StaffMember" WHERE id = ANY(${keys}::text[]))
    SELECT key, array_agg(DISTINCT subject) AS subjects FROM (
      SELECT id AS key, id AS subject FROM a
      UNION ALL SELECT id, ${WHOLE_CYCLE}::text FROM a WHERE ${ACTIVE}
      UNION ALL SELECT id, "programId" FROM a JOIN "Application" ON "applicantId" = id WHERE ${ACTIVE}
      UNION ALL SELECT id, ${WHOLE_CYCLE}::text FROM s
      UNION ALL SELECT s.id, p.id FROM s JOIN "Program" p USING ("institutionId")
      UNION ALL SELECT s.id, x."applicantId" FROM s JOIN "Program" p USING ("institutionId")
        JOIN "Application" x ON x."programId" = p.id
    ) concerns WHERE subject = ANY(${subjectIds}::text[]) GROUP BY key`;
  return new Map(rows.map(({ key, subjects }) => [key, subjects]));
}
