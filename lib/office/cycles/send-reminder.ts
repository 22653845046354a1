import { requireAdministrator } from "@/lib/core/actor";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { REMINDER_LEAD_MS } from "@/lib/core/cycles/schedule";
import { recordEvent } from "@/lib/core/events/record-event";
import { announce } from "@/lib/core/news/announce";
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
  requireAdministrator(actor);
  return lastReminder(db, cycleId);
}

/** Mails everyone whose list is not submitted, or has edits that are not. */
export async function sendReminder({ actor, cycleId }: CycleRequest): Promise<void> {
  requireAdministrator(actor);
  await transaction(async (tx) => {
    const { closesAt } = await lockCycle(tx, cycleId, ["open"], "exclusive");
    const last = await lastReminder(tx, cycleId);
    if (last && Date.now() - last.getTime() < PAUSE_MINUTES * 60_000) {
      throw new ConflictError(`A reminder went out less than ${PAUSE_MINUTES} minutes ago.`);
    }
    await announce(tx, cycleId, { kind: "reminder", closesAt });
    await recordEvent(tx, { actor, cycleId, action: "reminder.sent" });
  });
}

/** Once for each deadline: two days before it, or half way through a shorter cycle. */
export function remindOnSchedule(cycleId: string): Promise<void> {
  return transaction(async (tx) => {
    const { openedAt, closesAt } = await lockCycle(tx, cycleId, ["open"]);
    if (!openedAt || !closesAt) return;
    const lead = Math.min(REMINDER_LEAD_MS, (closesAt.getTime() - openedAt.getTime()) / 2);
    if (closesAt.getTime() - Date.now() > lead) return;
    const { count } = await tx.cycle.updateMany({
      where: { id: cycleId, OR: [{ remindedFor: null }, { remindedFor: { not: closesAt } }] },
      data: { remindedFor: closesAt },
    });
    if (count === 0) return;
    await announce(tx, cycleId, { kind: "reminder", closesAt });
    await recordEvent(tx, { actor: null, cycleId, action: "reminder.sent" });
  });
}
