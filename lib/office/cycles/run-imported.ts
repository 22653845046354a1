import type { z } from "zod";
import type { Cycle } from "@/generated/prisma/client";
import { commitOpening } from "@/lib/clearing/proofs/commit-opening";
import { takeSnapshot } from "@/lib/clearing/runs/close-cycle";
import { queueRuns } from "@/lib/clearing/runs/queue-runs";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference, type CycleRequest } from "@/lib/core/cycles/cycle-request";
import { marketWork } from "@/lib/core/cycles/market-work";
import { sayIn } from "@/lib/core/cycles/say";
import { transition } from "@/lib/core/cycles/transitions";
import type { Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { requiredText } from "@/lib/platform/fields";
import { discardRuns } from "./discard-runs";

export const takeRunBackInput = cycleReference.extend({ reason: requiredText(500) });

export async function requireImported(tx: Transaction, cycle: Cycle): Promise<void> {
  const where = { cycleId: cycle.id, withdrawnAt: null };
  if (!(await tx.applicant.count({ where })) || !(await tx.program.count({ where }))) {
    throw new UserError(sayIn(cycle)("Import the applicants and the programs first."));
  }
}

export const closingImported = marketWork("office/cycles/run-imported", (request: CycleRequest) =>
  transition("run", request, async (tx, cycle) => {
    await requireImported(tx, cycle);
    const { seed, commitment } = await commitOpening(tx, cycle);
    const closedAt = new Date();
    return {
      changes: { seed, openedAt: cycle.openedAt ?? closedAt, closedAt },
      details: { commitment, ...(await takeSnapshot(tx, { ...cycle, seed })) },
    };
  }),
);

/** Opening and closing in one step, for a cycle that only imports. */
export async function runImported({ actor, cycleId }: CycleRequest): Promise<void> {
  authorise(actor, "change", cycleId);
  await closingImported.run({ actor, cycleId });
  await queueRuns();
}

/** Back to the draft, for corrections. The seed stays, so this is no way to draw again. */
export async function takeRunBack(
  request: z.infer<typeof takeRunBackInput> & { actor: Actor },
): Promise<void> {
  const { actor, cycleId, reason } = request;
  authorise(actor, "change", cycleId);
  await transition("correct", request, async (tx, cycle) => {
    await discardRuns(tx, cycleId);
    return {
      changes: { closedAt: null, releaseRunId: null },
      details: { reason, hadResult: cycle.state === "matched" },
    };
  });
}
