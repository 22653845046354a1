import { closeOnSchedule } from "@/lib/clearing/runs/close-cycle";
import { REMINDER_LEAD_MS } from "@/lib/core/cycles/schedule";
import { db, type Prisma } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { openOnSchedule } from "./open-cycle";
import { publishOnSchedule } from "./publish-cycle";
import { releasePlacesOnSchedule } from "./release-places";
import { REMINDED_FOR, remindOnSchedule } from "./send-reminder";

type Step = [due: Prisma.CycleWhereInput, act: (cycleId: string) => Promise<void>];

function stepsAt(now: Date): Step[] {
  const passed = { lte: now };
  const soon = { gt: now, lte: new Date(now.getTime() + REMINDER_LEAD_MS) };
  const reminder = (milestone: keyof typeof REMINDED_FOR): Step => {
    const mark = REMINDED_FOR[milestone];
    const OR = [{ [mark]: null }, { NOT: { [mark]: { equals: db.cycle.fields[milestone] } } }];
    return [{ state: "open", [milestone]: soon, OR }, (id) => remindOnSchedule(id, milestone)];
  };
  return [
    [{ state: "matched", releaseAt: passed, releaseRunId: { not: null } }, publishOnSchedule],
    [
      { state: "published", twoStageRelease: true, placesReleasedAt: null, placesAt: passed },
      releasePlacesOnSchedule,
    ],
    [{ state: "draft", opensAt: passed }, openOnSchedule],
    reminder("applicationsCloseAt"),
    reminder("closesAt"),
    [{ state: "open", closesAt: passed }, closeOnSchedule],
  ];
}

/**
 * Does whatever is due. The times are in the rows and no timer is kept, so a restart loses nothing.
 * Each step checks again under the cycle's lock, so any number of workers may run this.
 */
export async function followSchedules(): Promise<void> {
  const failures: unknown[] = [];
  for (const [where, act] of stepsAt(new Date())) {
    for (const { id } of await db.cycle.findMany({ where, select: { id: true } })) {
      // A refusal means that someone was quicker, or that the overview page is asking for help.
      await act(id).catch((error: unknown) => error instanceof UserError || failures.push(error));
    }
  }
  // Thrown last, so that one cycle's fault makes no other late.
  if (failures.length > 0) throw failures[0];
}
