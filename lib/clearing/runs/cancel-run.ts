import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";

/** The worker notices at its next heartbeat. */
export async function cancelRun({ actor, cycleId }: CycleRequest): Promise<void> {
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    const [run] = await tx.run.updateManyAndReturn({
      where: { cycleId, state: { in: ["queued", "running"] } },
      data: { state: "cancelled", finishedAt: new Date() },
    });
    if (!run) throw new ConflictError("The run has already ended.");
    await recordEvent(tx, { actor, cycleId, action: "run.cancelled", details: { runId: run.id } });
  });
}
