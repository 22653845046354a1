import type { Cycle } from "@/generated/prisma/client";
import { requireSecondApproval } from "@/lib/clearing/proofs/approvals";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { latestRun } from "@/lib/core/cycles/latest-run";
import type { Transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";

/** `runId` is the run that the administrator reviewed. */
export type ReviewedRun = CycleRequest & { runId: string };

/** What an administrator must pass, both to publish now and to approve a timed release. */
export async function requirePublishable(
  tx: Transaction,
  cycle: Cycle,
  request: ReviewedRun,
): Promise<void> {
  const run = await latestRun(tx, cycle.id);
  if (run?.id !== request.runId || run.state !== "verified") {
    throw new ConflictError("Only the latest checked result can be published. Reload the page.");
  }
  await requireSecondApproval(tx, cycle, run.id, request.actor);
}
