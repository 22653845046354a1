import { requireAdministrator } from "@/lib/accounts/actor";
import { freezeMarket } from "@/lib/runs/freeze-market";
import { queueRuns } from "@/lib/runs/queue-runs";
import { runOptionsOf } from "@/lib/runs/run-options";
import type { CycleRequest } from "./cycle-request";
import { isOverdue } from "./schedule";
import { transition, type TransitionRequest } from "./transitions";

async function close(request: TransitionRequest): Promise<void> {
  await transition("close", request, async (tx, cycle) => {
    const cycleId = cycle.id;
    const market = JSON.stringify(await freezeMarket(tx, cycleId));
    const snapshot = await tx.snapshot.create({ data: { cycleId, market }, select: { id: true } });
    await tx.run.create({
      data: { cycleId, snapshotId: snapshot.id, options: runOptionsOf(cycle) },
    });
    return {
      changes: { closedAt: isOverdue(cycle) ? cycle.closesAt : new Date() },
      details: { snapshotId: snapshot.id },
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
