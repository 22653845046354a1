import type { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { changesOf } from "@/lib/core/events/changes";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";
import { blankAsNull, checkbox, requiredText } from "@/lib/platform/fields";

export const changeSafeguardsInput = cycleReference.extend({
  lotterySource: blankAsNull(requiredText(500)),
  openCutoffs: checkbox,
  secondApproval: checkbox,
});

/** These are promises to participants, so they lock at opening. */
export async function changeSafeguards(
  request: z.infer<typeof changeSafeguardsInput> & { actor: Actor },
): Promise<void> {
  const { actor, cycleId, ...data } = request;
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    const before = await lockCycle(tx, cycleId, ["draft"]);
    if (before.seed !== null) throw new ConflictError("Safeguards lock at the first run.");
    await tx.cycle.update({ where: { id: cycleId }, data });
    const details = { changes: changesOf(before, data) };
    await recordEvent(tx, { actor, cycleId, action: "cycle.safeguards-changed", details });
  });
}
