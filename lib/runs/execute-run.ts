import type { Run } from "@/generated/prisma/client";
import type { Progress } from "@/lib/matching/solve";
import { db } from "@/lib/platform/database";
import { runInThread } from "@/lib/platform/thread";
import { failRun, heldBy, storeSolved } from "./finish-run";
import { awaitingWorker, HEARTBEAT_MS } from "./queue-runs";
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

/** Shows progress and life. `lost` aborts once the run is cancelled or another worker has it. */
function keepAlive(run: Run): {
  report(progress: Progress): void;
  lost: AbortSignal;
  stop(): void;
} {
  const lost = new AbortController();
  let progress: Progress = { stage: "Reading the lists" };
  let isBeating = false;
  const timer = setInterval(async () => {
    if (isBeating) return;
    isBeating = true;
    const data = { touchedAt: new Date(), progress: { ...progress } };
    // While the database is away, solving goes on.
    const beat = await db.run.updateMany({ where: heldBy(run), data }).catch(() => undefined);
    if (beat?.count === 0) lost.abort();
    isBeating = false;
  }, HEARTBEAT_MS);
  return {
    report: (latest) => void (progress = latest),
    lost: lost.signal,
    stop: () => clearInterval(timer),
  };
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

  const heartbeat = keepAlive(run);
  const signal = AbortSignal.any([heartbeat.lost, ...(request.signal ? [request.signal] : [])]);
  try {
    const { market } = await db.snapshot.findUniqueOrThrow({ where: { id: run.snapshotId } });
    const task: SolveTask = { market, options: run.options as RunOptions };
    const solved = await runInThread<Solved, Progress>("runs/solve-snapshot", task, {
      onProgress: heartbeat.report,
      signal,
    }).catch((error: unknown) => (error instanceof Error ? error.message : String(error)));
    if (signal.aborted) return;
    heartbeat.report({ stage: "Storing the result" });
    await (typeof solved === "string" ? failRun(run, solved) : storeSolved(run, solved));
  } finally {
    heartbeat.stop();
  }
}
