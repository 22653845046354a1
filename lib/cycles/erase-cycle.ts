import { requireAdministrator } from "@/lib/accounts/actor";
import { recordEvent } from "@/lib/audit/record-event";
import { transaction } from "@/lib/platform/database";
import { ConflictError, UserError } from "@/lib/platform/errors";
import { requiredText } from "@/lib/platform/fields";
import { disclosureOf } from "@/lib/results/disclosure";
import { cycleReference, type CycleRequest } from "./cycle-request";
import { lockCycle } from "./lock-cycle";

export const eraseCycleInput = cycleReference.extend({ confirmation: requiredText(200) });

/**
 * Deletes a finished cycle with its people, lists and results, and the accounts that have no other
 * use. The audit log stays: it holds ids, which then lead to nobody.
 */
export async function eraseCycle(request: CycleRequest & { confirmation: string }): Promise<void> {
  const { actor, cycleId, confirmation } = request;
  requireAdministrator(actor);
  await transaction(
    async (tx) => {
      const cycle = await lockCycle(tx, cycleId, ["published"], "exclusive");
      if (disclosureOf(cycle).shows !== "where") {
        throw new ConflictError("Release the places before you erase this cycle.");
      }
      if (confirmation !== cycle.name) {
        throw new UserError("Type the cycle's name exactly as it is shown.", "confirmation");
      }
      const staff = { institution: { cycleId } };
      const { count: accounts } = await tx.user.deleteMany({
        where: {
          isAdministrator: false,
          OR: [{ applicants: { some: { cycleId } } }, { staffRoles: { some: staff } }],
          applicants: { every: { cycleId } },
          staffRoles: { every: staff },
        },
      });
      await tx.cycle.delete({ where: { id: cycleId } });
      await recordEvent(tx, { actor, cycleId, action: "cycle.erased", details: { accounts } });
    },
    { timeoutMs: 10 * 60_000 },
  );
}
