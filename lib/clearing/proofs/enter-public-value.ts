import type { z } from "zod";
import { createRun } from "@/lib/clearing/runs/create-run";
import { queueRuns } from "@/lib/clearing/runs/queue-runs";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction } from "@/lib/platform/database";
import { ConflictError, UserError } from "@/lib/platform/errors";
import { requiredText } from "@/lib/platform/fields";
import { latestSnapshotId } from "./entries";
import { awaitsPublicValue } from "./lottery-of";

export const enterPublicValueInput = cycleReference.extend({
  value: requiredText(500),
  repeated: requiredText(500),
});

/** Spacing that nobody can see must not be a way to try another lottery. */
function tidy(value: string): string {
  return value
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** Fixes the seed for good, even if the cycle is reopened, and starts the run that waited for it. */
export async function enterPublicValue(
  request: z.infer<typeof enterPublicValueInput> & { actor: Actor },
): Promise<void> {
  const { actor, cycleId } = request;
  authorise(actor, "change", cycleId);
  const value = tidy(request.value);
  if (value === "") throw new UserError("Fill in this field.", "value");
  if (value !== tidy(request.repeated)) throw new UserError("The two entries differ.", "repeated");
  await transaction(async (tx) => {
    if (!awaitsPublicValue(await lockCycle(tx, cycleId, ["closed"], "exclusive"))) {
      throw new ConflictError("This cycle is not waiting for a public value.");
    }
    const cycle = await tx.cycle.update({ where: { id: cycleId }, data: { lotteryValue: value } });
    const snapshotId = await latestSnapshotId(tx, cycleId);
    await createRun(tx, cycle, snapshotId);
    await recordEvent(tx, { actor, cycleId, action: "lottery.value-entered", details: { value } });
  });
  await queueRuns();
}
