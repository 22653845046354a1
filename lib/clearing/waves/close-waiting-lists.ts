import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { recordEvent } from "@/lib/core/events/record-event";
import { lockReleased, requireWaitingLists } from "@/lib/core/offers/lock-released";
import { transaction, type Transaction } from "@/lib/platform/database";

/** The caller holds the cycle alone. */
export async function endWaves(tx: Transaction, { actor, cycleId }: CycleRequest): Promise<void> {
  await tx.wave.deleteMany({ where: { cycleId } });
  await tx.cycle.update({ where: { id: cycleId }, data: { listsClosedAt: new Date() } });
  await recordEvent(tx, { actor, cycleId, action: "waiting-lists.closed" });
}

/** For good. Those who wait keep the place that they hold, and open offers keep their deadlines. */
export async function closeWaitingLists(request: CycleRequest): Promise<void> {
  authorise(request.actor, "change", request.cycleId);
  await transaction(async (tx) => {
    requireWaitingLists(await lockReleased(tx, request.cycleId, "exclusive"));
    await endWaves(tx, request);
  });
}
