import type { Wave } from "@/generated/prisma/client";
import { recordEvent } from "@/lib/core/events/record-event";
import { lockReleased } from "@/lib/core/offers/lock-released";
import { db, transaction, type Prisma } from "@/lib/platform/database";
import { silent } from "@/lib/platform/lease";
import { enqueue } from "@/lib/platform/queue";

export const AT_WORK = { state: { in: ["queued", "running"] } } satisfies Prisma.WaveWhereInput;
export const AT_REST = { state: { in: ["ready", "failed"] } } satisfies Prisma.WaveWhereInput;

export function awaitingWorker(): Prisma.WaveWhereInput {
  return { OR: [{ state: "queued" }, { state: "running", touchedAt: silent() }] };
}

/** It waits for a wave that is being computed, and replaces one that nobody has published. */
function startOnSchedule({ id, cycleId }: Pick<Wave, "id" | "cycleId">): Promise<void> {
  return transaction(async (tx) => {
    await lockReleased(tx, cycleId, "exclusive");
    if (await tx.wave.count({ where: { cycleId, ...AT_WORK } })) return;
    const { count } = await tx.wave.updateMany({
      where: { id, state: "scheduled" },
      data: { state: "queued" },
    });
    if (count === 0) return;
    await tx.wave.deleteMany({ where: { cycleId, ...AT_REST } });
    await recordEvent(tx, {
      actor: null,
      cycleId,
      action: "wave.started",
      details: { waveId: id },
    });
  });
}

/** Wakes a worker for every wave that has none: new, due, lost from the queue, or left by a crash. */
export async function queueWaves(): Promise<void> {
  const due = await db.wave.findMany({
    where: { state: "scheduled", dueAt: { lte: new Date() }, cycle: { waves: { none: AT_WORK } } },
    select: { id: true, cycleId: true },
    orderBy: { dueAt: "asc" },
  });
  for (const wave of due) await startOnSchedule(wave);
  const waves = await db.wave.findMany({
    where: awaitingWorker(),
    select: { id: true, attempt: true },
  });
  for (const { id, attempt } of waves)
    await enqueue("run-wave", { waveId: id }, { jobId: `${id}-${attempt}` });
}
