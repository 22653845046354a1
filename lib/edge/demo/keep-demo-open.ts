import { DateTime } from "luxon";
import { DEMO_ACCOUNTS } from "@/lib/office/accounts/demo-accounts";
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
 * Keeps the demo's own deadlines days ahead, so that a returning visitor finds it open. A
 * deadline that a visitor has set is theirs, and passes like any other.
 */
export async function keepDemoOpen(): Promise<void> {
  const [first, ...later] = await db.cycle.findMany({
    orderBy: { createdAt: "asc" },
    distinct: "kind",
    select: { id: true },
  });
  if (!first) return;
  // A demo from an earlier release has one cycle, and any of another kind is a visitor's.
  const withDemoPeople = { some: { email: { in: DEMO_ACCOUNTS.map(({ email }) => email) } } };
  await db.cycle.updateMany({
    where: {
      OR: [{ id: first.id }, { id: { in: later.map(({ id }) => id) }, applicants: withDemoPeople }],
      state: "open",
      closesAt: { lt: DateTime.now().plus({ days: 3 }).toJSDate() },
      announcements: { none: { kind: { in: ["deadlineChanged", "reopened"] } } },
    },
    data: { closesAt: demoDeadline() },
  });
}
