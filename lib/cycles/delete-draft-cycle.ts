import { requireAdministrator } from "@/lib/accounts/actor";
import { recordEvent } from "@/lib/audit/record-event";
import { transaction } from "@/lib/platform/database";
import type { CycleRequest } from "./cycle-request";
import { lockCycle } from "./lock-cycle";

export async function deleteDraftCycle({ actor, cycleId }: CycleRequest): Promise<void> {
  requireAdministrator(actor);
  await transaction(
    async (tx) => {
      await lockCycle(tx, cycleId, ["draft"], "exclusive");
      await tx.cycle.delete({ where: { id: cycleId } });
      await recordEvent(tx, { actor, cycleId, action: "cycle.deleted" });
    },
    { timeoutMs: 120_000 },
  );
}
