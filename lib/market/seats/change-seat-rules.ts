import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import type { SeatRuleChanges } from "@/lib/core/seats/seat-rules";
import { transaction } from "@/lib/platform/database";
import { withoutNewFaults } from "./find-faults";
import { storeSeatRules } from "./store-seat-rules";

const TIMEOUT_MS = 5 * 60_000;

/** The office changes reserved seats, last-tie rules, minimum sizes and limits, all or nothing. */
export async function changeSeatRules(request: CycleRequest & SeatRuleChanges): Promise<void> {
  const { actor, cycleId } = request;
  authorise(actor, "change", cycleId);
  await transaction(
    async (tx) => {
      const cycle = await lockCycle(tx, cycleId, BEFORE_CLOSING, "exclusive");
      await withoutNewFaults(tx, cycleId, () => storeSeatRules(tx, { actor, cycle }, request));
    },
    { timeoutMs: TIMEOUT_MS },
  );
}
