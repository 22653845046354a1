import type { CycleRequest } from "@/lib/cycles/cycle-request";
import { db } from "@/lib/platform/database";
import type { RunOutcome } from "@/lib/runs/solve-snapshot.thread";
import { fillRows, reportedRun, type FillRow } from "./report-rows";

const PROGRAMS_CHARTED = 8;

export interface Dashboard {
  outcome: RunOutcome;
  /** Those who withdrew are in the market, but did not fail to be placed. */
  withdrawn: number;
  placedLater: number;
  /** The programs with the most unfilled seats, then the largest. */
  emptiest: FillRow[];
}

/** `null` until the match has run and passed its check. */
export async function getDashboard(request: CycleRequest): Promise<Dashboard | null> {
  const run = await reportedRun(request);
  if (!run) return null;
  return {
    outcome: run.outcome as unknown as RunOutcome,
    withdrawn: await db.applicant.count({
      where: { cycleId: run.cycleId, withdrawnAt: { not: null } },
    }),
    placedLater: await db.placement.count({
      where: { runId: { in: run.laterRunIds }, programCode: { not: null } },
    }),
    emptiest: await db.$queryRaw`
      SELECT * FROM (${fillRows(run)}) fill
      ORDER BY seats - filled DESC, seats DESC, code LIMIT ${PROGRAMS_CHARTED}`,
  };
}
