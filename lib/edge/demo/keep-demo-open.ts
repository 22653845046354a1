import { DateTime } from "luxon";
import { db } from "@/lib/platform/database";

export const DEMO_TIME_ZONE = "America/New_York";

export function demoDeadline(): Date {
  return DateTime.now()
    .setZone(DEMO_TIME_ZONE)
    .plus({ days: 14 })
    .set({ hour: 21 })
    .startOf("hour")
    .toJSDate();
}

/**
 * Keeps the demo cycle's own deadline days ahead, so that a returning visitor finds it open. A
 * deadline that a visitor has set is theirs, and passes like any other.
 */
export async function keepDemoOpen(): Promise<void> {
  const cycle = await db.cycle.findFirst({ orderBy: { createdAt: "asc" }, select: { id: true } });
  if (!cycle) return;
  await db.cycle.updateMany({
    where: {
      id: cycle.id,
      state: "open",
      closesAt: { lt: DateTime.now().plus({ days: 3 }).toJSDate() },
      announcements: { none: { kind: { in: ["deadlineChanged", "reopened"] } } },
    },
    data: { closesAt: demoDeadline() },
  });
}
