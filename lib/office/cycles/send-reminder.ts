import type { Cycle } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { applicationsDue, isOverdue, REMINDER_LEAD_MS } from "@/lib/core/cycles/schedule";
import { recordEvent } from "@/lib/core/events/record-event";
import { announce } from "@/lib/core/news/announce";
import { countWaysToApply } from "@/lib/market/applications/follow-lists";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";

const PAUSE_MINUTES = 10;

async function lastReminder(tx: Transaction, cycleId: string): Promise<Date | null> {
  const { _max } = await tx.announcement.aggregate({
    where: { cycleId, kind: "reminder" },
    _max: { createdAt: true },
  });
  return _max.createdAt;
}

export async function lastRemindedAt({ actor, cycleId }: CycleRequest): Promise<Date | null> {
  authorise(actor, "read", cycleId);
  return lastReminder(db, cycleId);
}

export async function requireRemindable(tx: Transaction, cycle: Cycle): Promise<void> {
  if (isOverdue(cycle))
    throw new ConflictError("The deadline has passed, so this cycle has closed.");
  const last = await lastReminder(tx, cycle.id);
  if (last && Date.now() - last.getTime() < PAUSE_MINUTES * 60_000) {
    throw new ConflictError(`A reminder went out less than ${PAUSE_MINUTES} minutes ago.`);
  }
}

/** Mails everyone whose list is not submitted, has edits that are not, or has missed someone. */
export async function sendReminder({ actor, cycleId }: CycleRequest): Promise<void> {
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    const cycle = await lockCycle(tx, cycleId, ["open"], "exclusive");
    await requireRemindable(tx, cycle);
    await announce(tx, cycleId, {
      kind: "reminder",
      closesAt: cycle.closesAt,
      applicationsCloseAt: applicationsDue(cycle),
    });
    await recordEvent(tx, { actor, cycleId, action: "reminder.sent" });
  });
}

/** Each time that has a reminder, and the column that says which time it was last sent for. */
export const REMINDED_FOR = {
  applicationsCloseAt: "applicationsRemindedFor",
  closesAt: "remindedFor",
} as const;

/** Once for each such time: two days before it, or half way there from a later opening. */
export function remindOnSchedule(
  cycleId: string,
  milestone: keyof typeof REMINDED_FOR,
): Promise<void> {
  return transaction(async (tx) => {
    const cycle = await lockCycle(tx, cycleId, ["open"]);
    const { openedAt, closesAt, [milestone]: due } = cycle;
    if (!openedAt || !due) return;
    const lead = Math.min(REMINDER_LEAD_MS, (due.getTime() - openedAt.getTime()) / 2);
    if (due.getTime() - Date.now() > lead) return;
    const mark = REMINDED_FOR[milestone];
    const { count } = await tx.cycle.updateMany({
      where: { id: cycleId, OR: [{ [mark]: null }, { [mark]: { not: due } }] },
      data: { [mark]: due },
    });
    if (count === 0) return;
    await announce(
      tx,
      cycleId,
      milestone === "closesAt"
        ? { kind: "reminder", closesAt, applicationsCloseAt: applicationsDue(cycle) }
        : {
            kind: "applicationsReminder",
            closesAt,
            applicationsCloseAt: due,
            appliesByRanking: (await countWaysToApply(tx, cycleId)).byRanking > 0,
          },
    );
    await recordEvent(tx, { actor: null, cycleId, action: "reminder.sent" });
  });
}
