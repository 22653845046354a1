import type { Cycle } from "@/generated/prisma/client";
import { requireAdministrator } from "@/lib/accounts/actor";
import type { Transaction } from "@/lib/platform/database";
import { commitSnapshot } from "@/lib/proofs/commit-snapshot";
import { awaitsPublicValue } from "@/lib/proofs/lottery-of";
import { freezeMarket } from "@/lib/runs/freeze-market";
import { queueRuns } from "@/lib/runs/queue-runs";
import { runOptionsOf } from "@/lib/runs/run-options";
import type { CycleRequest } from "./cycle-request";
import { isOverdue } from "./schedule";
import { transition, type TransitionRequest } from "./transitions";

/** Freezes the lists, commits to them and asks for a run. The caller holds the cycle alone. */
export async function takeSnapshot(
  tx: Transaction,
  cycle: Cycle,
): Promise<{ snapshotId: string; digest: string }> {
  const cycleId = cycle.id;
  const marketJson = JSON.stringify(await freezeMarket(tx, cycleId));
  const { id: snapshotId } = await tx.snapshot.create({
    data: { cycleId, market: marketJson },
    select: { id: true },
  });
  const digest = await commitSnapshot(tx, cycle, { snapshotId, marketJson });
  if (!awaitsPublicValue(cycle)) {
    await tx.run.create({ data: { cycleId, snapshotId, options: runOptionsOf(cycle) } });
  }
  return { snapshotId, digest };
}

async function close(request: TransitionRequest): Promise<void> {
  await transition("close", request, async (tx, cycle) => {
    return {
      changes: { closedAt: isOverdue(cycle) ? cycle.closesAt : new Date() },
      details: await takeSnapshot(tx, cycle),
    };
  });
  await queueRuns();
}

export async function closeCycle(request: CycleRequest): Promise<void> {
  requireAdministrator(request.actor);
  await close(request);
}

export function closeOnSchedule(cycleId: string): Promise<void> {
  return close({ actor: null, cycleId });
}
