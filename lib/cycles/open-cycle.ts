import { randomBytes } from "node:crypto";
import { requireAdministrator } from "@/lib/accounts/actor";
import { UserError } from "@/lib/platform/errors";
import type { CycleRequest } from "./cycle-request";
import { transition } from "./transitions";

export async function openCycle(request: CycleRequest): Promise<void> {
  requireAdministrator(request.actor);
  await transition("open", request, async (tx, cycle) => {
    if (
      !cycle.allowSignUp &&
      (await tx.institution.count({ where: { cycleId: cycle.id } })) === 0
    ) {
      throw new UserError("Add an institution, or allow sign-up, before you open the cycle.");
    }
    return { changes: { openedAt: new Date(), seed: randomBytes(32).toString("hex") } };
  });
}
