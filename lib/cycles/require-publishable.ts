import type { Cycle } from "@/generated/prisma/client";
import type { Transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";
import { requireSecondApproval } from "@/lib/proofs/approvals";
import { latestRun } from "@/lib/runs/latest-run";
import type { CycleRequest } from "./cycle-request";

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
