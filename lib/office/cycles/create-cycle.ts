import type { z } from "zod";
import { requireAdministrator, type Actor } from "@/lib/core/actor";
import { cycleDetails, cycleRules, requireCompatibleRules } from "@/lib/core/cycles/cycle-settings";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction } from "@/lib/platform/database";

export const createCycleInput = cycleDetails.extend(cycleRules.shape);

export async function createCycle(
  request: z.infer<typeof createCycleInput> & { actor: Actor },
): Promise<string> {
  const { actor, ...data } = request;
  requireAdministrator(actor);
  requireCompatibleRules(data);
  return transaction(async (tx) => {
    const { id } = await tx.cycle.create({ data });
    await recordEvent(tx, { actor, cycleId: id, action: "cycle.created", details: data });
    return id;
  });
}
