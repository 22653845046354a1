import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";
import { requirePublishable, type ReviewedRun } from "./require-publishable";

/** Lets the worker publish this run at the release time. Without it, that time does nothing. */
export async function approveRelease(request: ReviewedRun): Promise<void> {
  const { actor, cycleId, runId } = request;
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    const cycle = await lockCycle(tx, cycleId, ["matched"], "exclusive");
    if (!cycle.releaseAt)
      throw new ConflictError("Set a time for the results first, or publish now.");
    await requirePublishable(tx, cycle, request);
    await tx.cycle.update({ where: { id: cycleId }, data: { releaseRunId: runId } });
    await recordEvent(tx, { actor, cycleId, action: "release.approved", details: { runId } });
  });
}

export async function holdRelease({ actor, cycleId }: CycleRequest): Promise<void> {
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    await lockCycle(tx, cycleId, ["matched"], "exclusive");
    await tx.cycle.update({ where: { id: cycleId }, data: { releaseRunId: null } });
    await recordEvent(tx, { actor, cycleId, action: "release.held" });
  });
}
