import { requireAdministrator } from "@/lib/accounts/actor";
import { db, type Prisma } from "@/lib/platform/database";
import type { CycleRequest } from "./cycle-request";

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
    countSide({ cycleId, applicant: { withdrawnAt: null } }),
    countSide({ cycleId, program: { withdrawnAt: null } }),
    db.program.aggregate({ where: { cycleId, withdrawnAt: null }, _sum: { capacity: true } }),
  ]);
  return { applicants, programs, seats: _sum.capacity ?? 0 };
}
