import { DAY, fromNow, HOUR } from "@/lib/core/durations";
import { db } from "@/lib/platform/database";

let lastSweptAt = 0;

/** Housekeeping only, hence hourly: every reader checks expiry for itself. */
export async function forgetExpired(): Promise<void> {
  if (Date.now() - lastSweptAt < HOUR) return;
  const past = { lt: new Date() };
  await db.signIn.deleteMany({ where: { expiresAt: past } });
  await db.oneTimeLink.deleteMany({ where: { expiresAt: past } });
  await db.throttle.deleteMany({ where: { resetsAt: past } });
  const weekOld = { lt: fromNow(-7 * DAY) };
  await db.outboxMessage.deleteMany({
    where: { dueAt: null, OR: [{ failedAt: weekOld }, { failedAt: null, createdAt: weekOld }] },
  });
  // A cycle's mail is logged for as long as the cycle is kept.
  await db.mailLog.deleteMany({ where: { cycleId: null, at: { lt: fromNow(-90 * DAY) } } });
  lastSweptAt = Date.now();
}
