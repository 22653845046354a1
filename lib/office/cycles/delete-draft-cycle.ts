import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";

export async function deleteDraftCycle({ actor, cycleId }: CycleRequest): Promise<void> {
  authorise(actor, "change", cycleId);
  await transaction(
    async (tx) => {
      const { openedAt } = await lockCycle(tx, cycleId, ["draft"], "exclusive");
      if (openedAt) throw new ConflictError("This cycle has been run, so it stays on the record.");
      await tx.cycle.delete({ where: { id: cycleId } });
      await recordEvent(tx, { actor, cycleId, action: "cycle.deleted" });
    },
    { timeoutMs: 120_000 },
  );
}
