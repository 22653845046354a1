import type { Cycle } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { administratorsOf, authorise, requireOffice } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { latestRun } from "@/lib/core/cycles/latest-run";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { recordEvent } from "@/lib/core/events/record-event";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, found, UserError } from "@/lib/platform/errors";

type Approver = Pick<Actor, "id" | "name">;

/** An approval counts only while its giver may change the cycle. */
async function readApprovers(tx: Transaction, cycleId: string, runId: string): Promise<Approver[]> {
  const approvals = await tx.runApproval.findMany({
    where: { runId },
    orderBy: { createdAt: "asc" },
  });
  const users = await tx.user.findMany({
    where: { id: { in: approvals.map(({ userId }) => userId) }, ...administratorsOf(cycleId) },
    select: { id: true, name: true },
  });
  return approvals.flatMap(({ userId }) => users.filter(({ id }) => id === userId));
}

export async function listApprovers(request: { actor: Actor; runId: string }): Promise<Approver[]> {
  const { actor, runId } = request;
  requireOffice(actor);
  const { cycleId } = found(
    await db.run.findUnique({ where: { id: runId }, select: { cycleId: true } }),
  );
  authorise(actor, "read", cycleId);
  return readApprovers(db, cycleId, runId);
}

/** An approval is of one run, so a result made after reopening needs its own. */
export async function approveResult(request: CycleRequest & { runId: string }): Promise<void> {
  const { actor, cycleId, runId } = request;
  authorise(actor, "change", cycleId);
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
  if ((await readApprovers(tx, cycle.id, runId)).some(({ id }) => id !== publisher.id)) return;
  throw new UserError("Another administrator must sign off this result before you can publish it.");
}
