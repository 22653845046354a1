import type { Announcement, AnnouncementKind } from "@/generated/prisma/client";
import { fromNow, HOUR, MINUTE } from "@/lib/core/durations";
import type { Transaction } from "@/lib/platform/database";

/** Changes wait until their cycle has had none for this long, so that they share a message. */
export const QUIET_MS = 2 * MINUTE;
const LONGEST_WAIT_MS = 15 * MINUTE;
/** This near to a deadline, every change is urgent. */
const LAST_HOUR_MS = HOUR;

/** These go at once, and take the waiting changes with them. */
export const URGENT_CHANGES: AnnouncementKind[] = [
  "deadlineChanged",
  "applicationsCloseChanged",
  "releaseChanged",
  "reopened",
];

/** News of any other kind goes at once, in a message of its own. */
const CHANGES: AnnouncementKind[] = [
  ...URGENT_CHANGES,
  "applicantWithdrawn",
  "applicantReinstated",
  "programWithdrawn",
  "programReinstated",
  "capacityChanged",
  "ruleChanged",
  "programRuleChanged",
];

/** News waits for its cycle's unwritten mail, or it would miss those who are just being invited. */
async function findNextDue(tx: Transaction, quietMs: number): Promise<Announcement | undefined> {
  const soon = fromNow(LAST_HOUR_MS);
  const [first] = await tx.$queryRaw<Announcement[]>`
    WITH waiting AS (
      SELECT *, kind::text = ANY(${CHANGES}::text[]) AND "mailedWith" IS NULL AND "mailedTo" = '' AS "mayWait"
      FROM "Announcement" WHERE "mailedAt" IS NULL
    ), held AS (
      SELECT c.id FROM waiting JOIN "Cycle" c ON c.id = "cycleId"
      WHERE "mayWait" AND ${quietMs > 0} AND c.state = 'open' AND coalesce(c."closesAt" > ${soon}, true)
        AND coalesce(c."applicationsCloseAt" NOT BETWEEN now() AND ${soon}, true)
      GROUP BY c.id
      HAVING max(waiting."createdAt") > ${fromNow(-quietMs)}
        AND min(waiting."createdAt") > ${fromNow(-LONGEST_WAIT_MS)}
        AND NOT bool_or(waiting.kind::text = ANY(${URGENT_CHANGES}::text[]))
    )
    SELECT * FROM waiting
    WHERE coalesce("mailedWith", id) = id AND NOT ("mayWait" AND "cycleId" IN (SELECT id FROM held))
      AND "cycleId" NOT IN (SELECT "cycleId" FROM "GroupMail")
    ORDER BY "createdAt", id LIMIT 1`;
  return first;
}

/** The announcements that make the next message, if any is due. The first holds how far it got. */
export async function claimMailing(tx: Transaction, quietMs: number): Promise<Announcement[]> {
  // One worker at a time, or two could each take a part of what belongs together.
  const [{ isOurs }] = await tx.$queryRaw<{ isOurs: boolean }[]>`
    SELECT pg_try_advisory_xact_lock(hashtextextended('announcements', 0)) AS "isOurs"`;
  const first = isOurs && (await findNextDue(tx, quietMs));
  if (!first) return [];
  const { id, cycleId, kind, mailedWith, mailedTo } = first;
  if (!CHANGES.includes(kind)) return [first];
  const waiting = { cycleId, mailedAt: null };
  if (!mailedWith && !mailedTo) {
    await tx.announcement.updateMany({
      where: { ...waiting, kind: { in: CHANGES }, mailedWith: null, mailedTo: "" },
      data: { mailedWith: id },
    });
  }
  const others = await tx.announcement.findMany({
    where: { ...waiting, mailedWith: id, id: { not: id } },
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
  });
  return [first, ...others];
}
