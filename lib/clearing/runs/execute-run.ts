import { showsPositions } from "@/lib/clearing/offers/draw-lines";
import type { Run } from "@/generated/prisma/client";
import type { Progress } from "@/lib/matching/solve";
import { db } from "@/lib/platform/database";
import { withLease } from "@/lib/platform/lease";
import { runInThread } from "@/lib/platform/thread";
import { failRun, heldBy, storeSolved } from "./finish-run";
import { awaitingWorker } from "./queue-runs";
import type { RunOptions } from "./run-options";
import type { Solved, SolveTask } from "./solve-snapshot.thread";

/** A run that brings down every worker must not do so for ever. */
const MAX_ATTEMPTS = 20;

async function claim(runId: string): Promise<Run | undefined> {
  const now = new Date();
  const [run] = await db.run.updateManyAndReturn({
    where: { id: runId, ...awaitingWorker() },
    data: { state: "running", attempt: { increment: 1 }, startedAt: now, touchedAt: now },
  });
  return run;
}

/**
 * Safe to call any number of times, from any number of workers. If the worker stops or the
 * database fails, the run falls silent and `queueRuns` hands it on.
 */
export async function executeRun(request: { runId: string; signal?: AbortSignal }): Promise<void> {
  const run = await claim(request.runId);
  if (!run) return;
  if (run.attempt > MAX_ATTEMPTS) {
    return failRun(
      run,
      `Workers stopped during this run ${MAX_ATTEMPTS} times. Check their memory.`,
    );
  }

  let progress: Progress = { stage: "Reading the lists" };
  const touch = (): Promise<{ count: number }> =>
    db.run.updateMany({
      where: heldBy(run),
      data: { touchedAt: new Date(), progress: { ...progress } },
    });
  await withLease({ touch, stopping: request.signal }, async (signal) => {
    const snapshot = await db.snapshot.findUniqueOrThrow({ where: { id: run.snapshotId } });
    if (snapshot.fault) return failRun(run, `${snapshot.fault} Reopen the cycle to mend this.`);
    const proof = await db.snapshotProof.findUniqueOrThrow({
      where: { snapshotId: run.snapshotId },
      omit: { tree: true },
    });
    const options = { ...(run.options as RunOptions), engineRevision: run.engineRevision };
    const cycle = await db.cycle.findUniqueOrThrow({ where: { id: run.cycleId } });
    const task: SolveTask = { snapshot, proof, options, withLines: showsPositions(cycle) };
    const solved = await runInThread<Solved, Progress>("clearing/runs/solve-snapshot", task, {
      onProgress: (latest) => (progress = latest),
      signal,
    }).catch((error: Error) => error);
    if (signal.aborted) return;
    progress = { stage: "Storing the result" };
    await (solved instanceof Error ? failRun(run, solved.message) : storeSolved(run, solved));
  });
}
