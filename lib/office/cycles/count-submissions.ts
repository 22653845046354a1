import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { GOES_BY_RULE } from "@/lib/core/fields/rule-sql";
import { coupleMembers } from "@/lib/market/couples/couple-members";
import { LATE_APPLICATIONS } from "@/lib/market/rankings/late-applicants";
import { readSeatCounts } from "@/lib/market/seats/read-seat-counts";
import type { SeatCounts } from "@/lib/matching/usable-seats";
import { db } from "@/lib/platform/database";

export interface SideCounts {
  total: number;
  submitted: number;
  /** Submitted, with later edits that were not. */
  edited: number;
}

export interface SubmissionCounts extends SeatCounts {
  applicants: SideCounts;
  /** Those that go by a rule have nothing to submit, so they count among the submitted. */
  programs: SideCounts & { byRule: number };
}

/** A joint list that both have submitted counts for each, in place of their own. */
async function countApplicants(cycleId: string): Promise<SideCounts> {
  const [counts] = await db.$queryRaw<SideCounts[]>`
    SELECT count(*)::int AS total, count(coalesce(c."submittedAt", l."submittedAt"))::int AS submitted,
      count(*) FILTER (WHERE coalesce(c.edited, l.edited AND l."submittedAt" IS NOT NULL))::int AS edited
    FROM "Applicant" a JOIN "RankingList" l ON l."applicantId" = a.id
    LEFT JOIN ${coupleMembers(cycleId)} c ON c."applicantId" = a.id AND c.counts
    WHERE a."cycleId" = ${cycleId} AND a."withdrawnAt" IS NULL`;
  return counts;
}

async function countPrograms(cycleId: string): Promise<SubmissionCounts["programs"]> {
  const [counts] = await db.$queryRaw<SubmissionCounts["programs"][]>`
    SELECT count(*)::int AS total, count(*) FILTER (WHERE ruled)::int AS "byRule",
      count(*) FILTER (WHERE ruled OR l."submittedAt" IS NOT NULL)::int AS submitted,
      count(l."submittedAt") FILTER (WHERE l.edited AND NOT ruled)::int AS edited
    FROM "Program" p JOIN "RankingList" l ON l."programId" = p.id,
      LATERAL (SELECT ${GOES_BY_RULE} AS ruled) rule
    WHERE p."cycleId" = ${cycleId} AND p."withdrawnAt" IS NULL`;
  return counts;
}

export async function countSubmissions({
  actor,
  cycleId,
}: CycleRequest): Promise<SubmissionCounts> {
  authorise(actor, "read", cycleId);
  const [applicants, programs, seats] = await Promise.all([
    countApplicants(cycleId),
    countPrograms(cycleId),
    readSeatCounts(db, cycleId),
  ]);
  return { applicants, programs, ...seats };
}

/** The programs to which someone has applied since their last submission. */
export async function countOvertakenLists({ actor, cycleId }: CycleRequest): Promise<number> {
  authorise(actor, "read", cycleId);
  const [{ lists }] = await db.$queryRaw<{ lists: number }[]>`
    SELECT count(DISTINCT "programId")::int AS lists FROM ${LATE_APPLICATIONS} late
    WHERE "cycleId" = ${cycleId}`;
  return lists;
}

/** The applicants who lack a number that the rule of a program they applied to needs. */
export async function countUnscored({ actor, cycleId }: CycleRequest): Promise<number> {
  authorise(actor, "read", cycleId);
  const [{ applicants }] = await db.$queryRaw<{ applicants: number }[]>`
    WITH need AS MATERIALIZED (
      SELECT p.id, f.key
      FROM "Program" p JOIN "Cycle" c ON c.id = p."cycleId"
      JOIN "Field" f ON f."cycleId" = c.id AND f.type = 'number',
        LATERAL (SELECT coalesce(p."choiceRule", c."choiceRule") AS rule) own
      WHERE c.id = ${cycleId} AND p."withdrawnAt" IS NULL AND (
        jsonb_path_query_array(rule, '$.criteria[*].terms[*].field')
          || jsonb_path_query_array(rule, '$.eligibility[*].field')) @> to_jsonb(f.key)
    ), lacking AS MATERIALIZED (
      SELECT a.id, key FROM "Applicant" a, (SELECT DISTINCT key FROM need) keys
      WHERE a."cycleId" = ${cycleId} AND a."withdrawnAt" IS NULL AND a."fieldValues" ->> key IS NULL
    )
    SELECT count(DISTINCT a.id)::int AS applicants
    FROM lacking a JOIN "Application" x ON x."applicantId" = a.id
    JOIN need ON need.id = x."programId" AND need.key = a.key
    WHERE x."fieldValues" ->> a.key IS NULL`;
  return applicants;
}
