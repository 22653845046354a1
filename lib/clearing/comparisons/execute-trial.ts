import { db, type Prisma } from "@/lib/platform/database";
import { withLease } from "@/lib/platform/lease";
import { runInThread } from "@/lib/platform/thread";
import type { ComparisonRules } from "./comparison-rules";
import { awaitingWorker } from "./queue-trials";
import type { TrialTask } from "./trial.thread";

const MAX_ATTEMPTS = 3;

export async function executeTrial(request: {
  trialId: string;
  signal?: AbortSignal;
}): Promise<void> {
  const [trial] = await db.trialRun.updateManyAndReturn({
    where: { id: request.trialId, ...awaitingWorker() },
    data: { attempt: { increment: 1 }, touchedAt: new Date() },
  });
  if (!trial) return;
  const { id, attempt, comparisonId, mechanism, draw } = trial;
  const update = (data: Prisma.TrialRunUpdateManyMutationInput): Promise<{ count: number }> =>
    db.trialRun.updateMany({ where: { id, attempt }, data: { ...data, touchedAt: new Date() } });
  if (attempt > MAX_ATTEMPTS) {
    await update({ failure: "Workers kept stopping during this trial.", finishedAt: new Date() });
    return;
  }

  await withLease({ touch: () => update({}), stopping: request.signal }, async (signal) => {
    const comparison = await db.comparison.findUnique({ where: { id: comparisonId } });
    if (!comparison) return;
    const task: TrialTask = {
      market: comparison.market,
      rules: comparison.rules as unknown as ComparisonRules,
      tried: mechanism,
      draw,
    };
    const ending = await runInThread<Prisma.InputJsonObject>("clearing/comparisons/trial", task, {
      signal,
    }).then(
      (outcome) => ({ outcome }),
      (error: Error) => ({ failure: error.message }),
    );
    if (!signal.aborted) await update({ ...ending, finishedAt: new Date() });
  });
}
