import { db, type Prisma } from "@/lib/platform/database";
import { silent } from "@/lib/platform/lease";
import { enqueue } from "@/lib/platform/queue";

/** Enough to keep many workers busy until the next sweep. */
const TRIALS_PER_SWEEP = 60;

export function awaitingWorker(): Prisma.TrialRunWhereInput {
  return { finishedAt: null, OR: [{ touchedAt: null }, { touchedAt: silent() }] };
}

/** One job for each trial, so that the draws spread over all workers. */
export async function queueTrials(): Promise<void> {
  const trials = await db.trialRun.findMany({
    where: awaitingWorker(),
    orderBy: [{ draw: "asc" }, { id: "asc" }],
    take: TRIALS_PER_SWEEP,
    select: { id: true, attempt: true },
  });
  for (const { id, attempt } of trials) {
    await enqueue("run-trial", { trialId: id }, { jobId: `${id}-${attempt}` });
  }
}
