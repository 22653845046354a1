import type { Cycle } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { transition, type Effects } from "@/lib/core/cycles/transitions";
import { announce } from "@/lib/core/news/announce";
import type { Transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";
import { rowId } from "@/lib/platform/fields";
import { requirePublishable, type ReviewedRun } from "./require-publishable";

export const publishCycleInput = cycleReference.extend({ runId: rowId });

/** One row changes, so everyone's result appears at once. The worker sends the mail. */
async function publish(tx: Transaction, cycle: Cycle, runId: string): Promise<Effects<"publish">> {
  await announce(tx, cycle.id, { kind: "published", inTwoStages: cycle.twoStageRelease });
  return { changes: { publishedRunId: runId, publishedAt: new Date() }, details: { runId } };
}

export async function publishCycle(request: ReviewedRun): Promise<void> {
  authorise(request.actor, "change", request.cycleId);
  await transition("publish", request, async (tx, cycle) => {
    await requirePublishable(tx, cycle, request);
    return publish(tx, cycle, request.runId);
  });
}

export function publishOnSchedule(cycleId: string): Promise<void> {
  return transition("publish", { actor: null, cycleId }, async (tx, cycle) => {
    if (!cycle.releaseRunId) throw new ConflictError("No result is approved for release.");
    return publish(tx, cycle, cycle.releaseRunId);
  });
}
