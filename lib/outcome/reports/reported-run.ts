import type { Run } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { laterRounds } from "@/lib/core/cycles/later-rounds";
import { latestRun } from "@/lib/core/cycles/latest-run";
import type { ReportedRun } from "@/lib/core/cycles/result-rows";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

/** The checked run that an administrator's reports show, published or not. */
export async function reportedRun({
  actor,
  cycleId,
}: CycleRequest): Promise<(Run & Required<ReportedRun>) | null> {
  authorise(actor, "read", cycleId);
  const cycle = await db.cycle.findUnique({ where: { id: cycleId }, select: { state: true } });
  if (cycle?.state !== "matched" && cycle?.state !== "published") return null;
  const later = await laterRounds(db, cycleId);
  return {
    ...found(await latestRun(db, cycleId)),
    laterRunIds: later.flatMap((round) => round.publishedRunId ?? []),
  };
}
