import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { db } from "@/lib/platform/database";

/** Drops the trials that have not finished, and keeps what is known so far. */
export async function stopComparison({ actor, cycleId }: CycleRequest): Promise<void> {
  authorise(actor, "change", cycleId);
  await db.trialRun.deleteMany({ where: { comparison: { cycleId }, finishedAt: null } });
}
