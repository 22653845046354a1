import type { Cycle } from "@/generated/prisma/client";
import { commitSnapshot } from "@/lib/clearing/proofs/commit-snapshot";
import { awaitsPublicValue } from "@/lib/clearing/proofs/lottery-of";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { marketWork } from "@/lib/core/cycles/market-work";
import { isOverdue } from "@/lib/core/cycles/schedule";
import { transition, type TransitionRequest } from "@/lib/core/cycles/transitions";
import { faultsInWords, findFaults } from "@/lib/market/seats/find-faults";
import type { Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { createRun } from "./create-run";
import { freezeMarket } from "./freeze-market";
import { queueRuns } from "./queue-runs";
import { formatFor } from "./snapshot-format";

/**
 * Rules with a fault are refused, but a deadline holds: the fault is then given back, the run
 * fails, and the office can reopen.
 */
export async function requireMatchable(tx: Transaction, cycle: Cycle): Promise<string | null> {
  const faults = await findFaults(tx, cycle.id);
  const fault = faults.length > 0 ? faultsInWords(faults) : null;
  if (fault && !isOverdue(cycle)) throw new UserError(fault);
  return fault;
}

/** Freezes the lists, commits to them and asks for a run. The caller holds the cycle alone. */
export async function takeSnapshot(
  tx: Transaction,
  cycle: Cycle,
): Promise<{ snapshotId: string; digest: string }> {
  const cycleId = cycle.id;
  const fault = await requireMatchable(tx, cycle);
  const market = await freezeMarket(tx, cycleId);
  const { id: snapshotId } = await tx.snapshot.create({
    data: {
      cycleId,
      market: JSON.stringify(market),
      formatVersion: formatFor(market, cycle.mechanism),
      fault,
    },
    select: { id: true },
  });
  const digest = await commitSnapshot(tx, cycle, { snapshotId, market });
  if (!awaitsPublicValue(cycle)) await createRun(tx, cycle, snapshotId);
  return { snapshotId, digest };
}

export const closing = marketWork("clearing/runs/close-cycle", (request: TransitionRequest) =>
  transition("close", request, async (tx, cycle) => ({
    changes: { closedAt: isOverdue(cycle) ? cycle.closesAt : new Date() },
    details: await takeSnapshot(tx, cycle),
  })),
);

async function close({ actor, cycleId }: TransitionRequest): Promise<void> {
  await closing.run({ actor, cycleId });
  await queueRuns();
}

export async function closeCycle(request: CycleRequest): Promise<void> {
  authorise(request.actor, "change", request.cycleId);
  await close(request);
}

export function closeOnSchedule(cycleId: string): Promise<void> {
  return close({ actor: null, cycleId });
}
