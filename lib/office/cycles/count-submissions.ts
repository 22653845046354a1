import { requireAdministrator } from "@/lib/core/actor";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { coupleMembers } from "@/lib/market/couples/couple-members";
import { LATE_APPLICATIONS } from "@/lib/market/rankings/late-applicants";
import { db, type Prisma } from "@/lib/platform/database";

export interface SideCounts {
  total: number;
  submitted: number;
  /** Submitted, with later edits that were not. */
  edited: number;
}

export interface SubmissionCounts {
  applicants: SideCounts;
  programs: SideCounts;
  seats: number;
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

async function countSide(side: Prisma.RankingListWhereInput): Promise<SideCounts> {
  const submittedLists = { ...side, submittedAt: { not: null } };
  const [total, submitted, edited] = await Promise.all(
    [side, submittedLists, { ...submittedLists, edited: true }].map((where) =>
      db.rankingList.count({ where }),
    ),
  );
  return { total, submitted, edited };
}

export async function countSubmissions({
  actor,
  cycleId,
}: CycleRequest): Promise<SubmissionCounts> {
  requireAdministrator(actor);
  const [applicants, programs, { _sum }] = await Promise.all([
    countApplicants(cycleId),
    countSide({ cycleId, program: { withdrawnAt: null } }),
    db.program.aggregate({ where: { cycleId, withdrawnAt: null }, _sum: { capacity: true } }),
  ]);
  return { applicants, programs, seats: _sum.capacity ?? 0 };
}

/** The programs to which someone has applied since their last submission. */
export async function countOvertakenLists({ actor, cycleId }: CycleRequest): Promise<number> {
  requireAdministrator(actor);
  const [{ lists }] = await db.$queryRaw<{ lists: number }[]>`
    SELECT count(DISTINCT "programId")::int AS lists FROM ${LATE_APPLICATIONS} late
    WHERE "cycleId" = ${cycleId}`;
  return lists;
}
