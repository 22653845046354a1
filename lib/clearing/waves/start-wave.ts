import type { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference, type CycleRequest } from "@/lib/core/cycles/cycle-request";
import { hasPassed } from "@/lib/core/cycles/schedule";
import { instantOf, wallClock } from "@/lib/core/cycles/zoned-time";
import { recordEvent } from "@/lib/core/events/record-event";
import { lockReleased, requireWaitingLists } from "@/lib/core/offers/lock-released";
import { transaction } from "@/lib/platform/database";
import { ConflictError, UserError } from "@/lib/platform/errors";
import { checkbox, rowId } from "@/lib/platform/fields";
import { AT_REST, AT_WORK, queueWaves } from "./queue-waves";

export const waveReference = cycleReference.extend({ waveId: rowId });
export type WaveRequest = CycleRequest & { waveId: string };

export const scheduleWaveInput = cycleReference.extend({
  /** In the cycle's time zone. */
  dueAt: wallClock,
  publishesItself: checkbox,
});

/** It replaces a wave that is not published yet. Gives its id. */
export async function startWave({ actor, cycleId }: CycleRequest): Promise<string> {
  authorise(actor, "change", cycleId);
  const waveId = await transaction(async (tx) => {
    requireWaitingLists(await lockReleased(tx, cycleId, "exclusive"));
    if (await tx.wave.count({ where: { cycleId, ...AT_WORK } }))
      throw new ConflictError("A wave is being computed already.");
    await tx.wave.deleteMany({ where: { cycleId, ...AT_REST } });
    const { id } = await tx.wave.create({ data: { cycleId, state: "queued" } });
    await recordEvent(tx, { actor, cycleId, action: "wave.started", details: { waveId: id } });
    return id;
  });
  await queueWaves();
  return waveId;
}

export async function scheduleWave(
  request: z.infer<typeof scheduleWaveInput> & { actor: Actor },
): Promise<string> {
  const { actor, cycleId, publishesItself } = request;
  authorise(actor, "change", cycleId);
  return transaction(async (tx) => {
    const cycle = await lockReleased(tx, cycleId, "shared");
    requireWaitingLists(cycle);
    const dueAt = request.dueAt ? instantOf(request.dueAt, cycle.timeZone, "dueAt") : null;
    if (!dueAt || hasPassed(dueAt))
      throw new UserError("Choose a time that is still ahead.", "dueAt");
    if (publishesItself && cycle.secondApproval)
      throw new UserError(
        "In this cycle two administrators must see each wave.",
        "publishesItself",
      );
    const { id } = await tx.wave.create({
      data: { cycleId, state: "scheduled", dueAt, publishesItself },
    });
    const details = { waveId: id, dueAt: dueAt.toISOString(), publishesItself };
    await recordEvent(tx, { actor, cycleId, action: "wave.scheduled", details });
    return id;
  });
}

/** At any point before it is published. */
export async function cancelWave({ actor, cycleId, waveId }: WaveRequest): Promise<void> {
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    await lockReleased(tx, cycleId, "exclusive");
    const { count } = await tx.wave.deleteMany({ where: { id: waveId, cycleId } });
    if (count === 0)
      throw new ConflictError("That wave is published or replaced. Reload the page.");
    await recordEvent(tx, { actor, cycleId, action: "wave.cancelled", details: { waveId } });
  });
}
