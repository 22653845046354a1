import { requireAdministrator } from "@/lib/accounts/actor";
import { ConflictError } from "@/lib/platform/errors";
import { rowId } from "@/lib/platform/fields";
import { latestRun } from "@/lib/runs/latest-run";
import { cycleReference, type CycleRequest } from "./cycle-request";
import { transition } from "./transitions";

export const publishCycleInput = cycleReference.extend({ runId: rowId });

/** One row changes, so everyone's result appears at once. `runId` is the run that was reviewed. */
export async function publishCycle(request: CycleRequest & { runId: string }): Promise<void> {
  requireAdministrator(request.actor);
  await transition("publish", request, async (tx, cycle) => {
    const run = await latestRun(tx, cycle.id);
    if (run?.id !== request.runId || run.state !== "verified") {
      throw new ConflictError("Only the latest checked result can be published. Reload the page.");
    }
    return {
      changes: { publishedRunId: run.id, publishedAt: new Date() },
      details: { runId: run.id },
    };
  });
}
