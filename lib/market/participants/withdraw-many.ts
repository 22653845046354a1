import type { Cycle } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { recordEvents } from "@/lib/core/events/record-event";
import { programName } from "@/lib/core/names";
import { announce } from "@/lib/core/news/announce";
import { endLink } from "@/lib/market/couples/link-couple";
import { lockLinks } from "@/lib/market/couples/own-couple";
import { formatCount } from "@/lib/matching/counts";
import { transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, NotFoundError, TooLargeError } from "@/lib/platform/errors";

export const MOST_WITHDRAWN = 1_000;

type Withdrawal = CycleRequest & { ids: string[]; reason: string };

export function requireFewEnough(count: number): void {
  if (count <= MOST_WITHDRAWN) return;
  throw new TooLargeError(
    `At most ${formatCount(MOST_WITHDRAWN)} can be withdrawn at once, and ${formatCount(count)} are selected.`,
  );
}

/** All or none. Those who have withdrawn already stay as they are, and are not counted. */
async function withdrawing(
  { actor, cycleId, ids }: Withdrawal,
  countKnown: (tx: Transaction) => Promise<number>,
  withdraw: (tx: Transaction, cycle: Cycle) => Promise<number>,
): Promise<number> {
  authorise(actor, "change", cycleId);
  requireFewEnough(ids.length);
  return transaction(async (tx) => {
    const cycle = await lockCycle(tx, cycleId, BEFORE_CLOSING);
    if ((await countKnown(tx)) !== new Set(ids).size) throw new NotFoundError();
    const count = await withdraw(tx, cycle);
    if (count === 0) throw new ConflictError("All of them have withdrawn already.");
    return count;
  });
}

/** The reason is for the audit log alone. */
export function withdrawApplicants(request: Withdrawal): Promise<number> {
  const { actor, cycleId, ids, reason } = request;
  const where = { cycleId, id: { in: ids } };
  return withdrawing(
    request,
    (tx) => tx.applicant.count({ where }),
    async (tx, cycle) => {
      const rows = await tx.applicant.updateManyAndReturn({
        where: { ...where, withdrawnAt: null },
        data: { withdrawnAt: new Date() },
        select: { id: true },
      });
      const leaving = rows.map(({ id }) => id);
      await lockLinks(tx, cycleId);
      const linked = await tx.$queryRaw<{ id: string }[]>`
        SELECT id FROM unnest(${leaving}::text[]) leaver (id)
        WHERE EXISTS (SELECT FROM "Couple" WHERE leaver.id IN ("firstId", "secondId"))
          OR EXISTS (SELECT FROM "CoupleInvitation" WHERE "applicantId" = leaver.id)`;
      for (const { id } of linked) await endLink(tx, { actor, cycleId, applicantId: id });
      for (const subjectId of cycle.state === "open" ? leaving : [])
        await announce(tx, cycleId, { kind: "applicantWithdrawn", subjectId });
      const action = "applicant.withdrawn";
      await recordEvents(
        tx,
        leaving.map((applicantId) => ({
          actor,
          cycleId,
          action,
          details: { applicantId, reason },
        })),
      );
      return leaving.length;
    },
  );
}

/** Those who applied to them read the reason. */
export function withdrawPrograms(request: Withdrawal): Promise<number> {
  const { actor, cycleId, ids, reason } = request;
  const where = { cycleId, id: { in: ids } };
  return withdrawing(
    request,
    (tx) => tx.program.count({ where }),
    async (tx, cycle) => {
      const leaving = await tx.program.updateManyAndReturn({
        where: { ...where, withdrawnAt: null },
        data: { withdrawnAt: new Date() },
        include: { institution: true },
      });
      for (const program of cycle.state === "open" ? leaving : []) {
        const about = { subjectId: program.id, program: programName(program) };
        await announce(tx, cycleId, { kind: "programWithdrawn", reason, ...about });
      }
      const action = "program.withdrawn";
      await recordEvents(
        tx,
        leaving.map(({ id }) => ({ actor, cycleId, action, details: { programId: id, reason } })),
      );
      return leaving.length;
    },
  );
}
