import type { Cycle } from "@/generated/prisma/client";
import { requireAdministrator, type Actor } from "@/lib/core/actor";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { latestRun } from "@/lib/core/cycles/latest-run";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { recordEvent } from "@/lib/core/events/record-event";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, UserError } from "@/lib/platform/errors";

type Approver = Pick<Actor, "id" | "name">;

function readApprovers(tx: Transaction, runId: string): Promise<Approver[]> {
  return tx.$queryRaw`
    SELECT u.id, u.name FROM "RunApproval" a JOIN "User" u ON u.id = a."userId"
    WHERE a."runId" = ${runId} AND u."isAdministrator" ORDER BY a."createdAt"`;
}

export async function listApprovers(request: { actor: Actor; runId: string }): Promise<Approver[]> {
  requireAdministrator(request.actor);
  return readApprovers(db, request.runId);
}

/** An approval is of one run, so a result made after reopening needs its own. */
export async function approveResult(request: CycleRequest & { runId: string }): Promise<void> {
  const { actor, cycleId, runId } = request;
  requireAdministrator(actor);
  await transaction(async (tx) => {
    await lockCycle(tx, cycleId, ["matched"]);
    if ((await latestRun(tx, cycleId))?.id !== runId) {
      throw new ConflictError("Only the latest result can be signed off. Reload the page.");
    }
    const { count } = await tx.runApproval.createMany({
      data: { runId, userId: actor.id },
      skipDuplicates: true,
    });
    if (count > 0) {
      await recordEvent(tx, { actor, cycleId, action: "run.approved", details: { runId } });
    }
  });
}

/** `publisher` publishes the run, or schedules it. */
export async function requireSecondApproval(
  tx: Transaction,
  cycle: Cycle,
  runId: string,
  publisher: Pick<Actor, "id">,
): Promise<void> {
  if (!cycle.secondApproval) return;
  if ((await readApprovers(tx, runId)).some(({ id }) => id !== publisher.id)) return;
  throw new UserError("Another administrator must sign off this result before you can publish it.");
}
