import { db, type Prisma } from "@/lib/platform/database";
import { enqueue } from "@/lib/platform/queue";

export const HEARTBEAT_MS = 500;

/** A worker silent for this long is taken for dead. If it is not, its result is turned away. */
const SILENCE_MS = 10_000;

export function awaitingWorker(): Prisma.RunWhereInput {
  const silentSince = new Date(Date.now() - SILENCE_MS);
  return { OR: [{ state: "queued" }, { state: "running", touchedAt: { lt: silentSince } }] };
}

/** Wakes a worker for every run that has none: new, lost from the queue, or left by a crash. */
export async function queueRuns(): Promise<void> {
  const runs = await db.run.findMany({
    where: awaitingWorker(),
    select: { id: true, attempt: true },
  });
  for (const { id, attempt } of runs) {
    // The attempt is in the id because a dead worker's job still counts as active for a while.
    await enqueue("run-match", { runId: id }, { jobId: `${id}-${attempt}` });
  }
}
