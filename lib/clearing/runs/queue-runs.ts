import { db, type Prisma } from "@/lib/platform/database";
import { silent } from "@/lib/platform/lease";
import { enqueue } from "@/lib/platform/queue";

export function awaitingWorker(): Prisma.RunWhereInput {
  return { OR: [{ state: "queued" }, { state: "running", touchedAt: silent() }] };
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
