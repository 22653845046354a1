import { requireAdministrator } from "@/lib/accounts/actor";
import { commitSnapshot } from "@/lib/proofs/commit-snapshot";
import { awaitsPublicValue } from "@/lib/proofs/lottery-of";
import { freezeMarket } from "@/lib/runs/freeze-market";
import { queueRuns } from "@/lib/runs/queue-runs";
import { runOptionsOf } from "@/lib/runs/run-options";
import type { CycleRequest } from "./cycle-request";
import { isOverdue } from "./schedule";
import { transition, type TransitionRequest } from "./transitions";

async function close(request: TransitionRequest): Promise<void> {
  await transition("close", request, async (tx, cycle) => {
    const cycleId = cycle.id;
    const market = await freezeMarket(tx, cycleId);
    const { id: snapshotId } = await tx.snapshot.create({
      data: { cycleId, market: JSON.stringify(market) },
      select: { id: true },
    });
    const digest = await commitSnapshot(tx, cycle, { snapshotId, market });
    if (!awaitsPublicValue(cycle)) {
      await tx.run.create({ data: { cycleId, snapshotId, options: runOptionsOf(cycle) } });
    }
    return {
      changes: { closedAt: isOverdue(cycle) ? cycle.closesAt : new Date() },
      details: { snapshotId, digest },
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
