import type { Run } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { latestRun } from "@/lib/core/cycles/latest-run";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { recordEvent } from "@/lib/core/events/record-event";
import { defaultMechanism } from "@/lib/matching/mechanisms";
import { transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, found } from "@/lib/platform/errors";
import { createRun } from "./create-run";
import { queueRuns } from "./queue-runs";
import { runRulesOf } from "./run-options";
import { readInvolved } from "./separate-couples";

/** Gives the latest run. */
export async function requireRetriable(
  tx: Transaction,
  cycleId: string,
): Promise<Pick<Run, "state" | "snapshotId">> {
  const { state, snapshotId } = found(await latestRun(tx, cycleId));
  if (state === "queued" || state === "running") {
    throw new ConflictError("The match is already running.");
  }
  if (state === "unsolved" && (await readInvolved(tx, cycleId)).length > 0) {
    throw new ConflictError(
      "The same lists would fail again. Reopen the cycle, or match a couple separately.",
    );
  }
  if (await tx.snapshot.count({ where: { id: snapshotId, fault: { not: null } } }))
    throw new ConflictError("The same rules would fail again. Reopen the cycle, and mend them.");
  return { state, snapshotId };
}

/**
 * Runs the same snapshot with the same seed, so retrying cannot change who gets what. Only when
 * the cycle's mechanism found no result does the default one take its place, for this snapshot
 * alone: the rule that participants were promised stays.
 */
export async function retryRun({ actor, cycleId }: CycleRequest): Promise<void> {
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    const cycle = await lockCycle(tx, cycleId, ["closed"], "exclusive");
    const { state, snapshotId } = await requireRetriable(tx, cycleId);
    const fallsBack = (await tx.run.count({ where: { snapshotId, state: "unsolved" } })) > 0;
    const mechanism = fallsBack ? defaultMechanism : runRulesOf(cycle).mechanism;
    const run = await createRun(tx, cycle, snapshotId, mechanism);
    const details = { runId: run.id, after: state, mechanism };
    await recordEvent(tx, { actor, cycleId, action: "run.retried", details });
  });
  await queueRuns();
}
