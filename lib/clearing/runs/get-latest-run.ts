import type { RunState } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { latestRun } from "@/lib/core/cycles/latest-run";
import type { Progress } from "@/lib/matching/solve";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import type { RunOutcome } from "./solve-snapshot.thread";

export interface RunView {
  id: string;
  state: RunState;
  progress: Progress | null;
  outcome: RunOutcome | null;
  failure: string | null;
  finishedAt: Date | null;
}

export async function getLatestRun({ actor, cycleId }: CycleRequest): Promise<RunView> {
  authorise(actor, "read", cycleId);
  const { id, state, progress, outcome, failure, finishedAt } = found(await latestRun(db, cycleId));
  return {
    id,
    state,
    progress: progress as Progress | null,
    outcome: outcome as RunOutcome | null,
    failure,
    finishedAt,
  };
}
