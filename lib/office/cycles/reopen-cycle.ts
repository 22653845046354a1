import type { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { applicationsHaveClosed, hasPassed, remindedByNewsOf } from "@/lib/core/cycles/schedule";
import { transition } from "@/lib/core/cycles/transitions";
import { instantOf, wallClock } from "@/lib/core/cycles/zoned-time";
import { changesOf } from "@/lib/core/events/changes";
import { announce } from "@/lib/core/news/announce";
import { UserError } from "@/lib/platform/errors";
import { requiredText } from "@/lib/platform/fields";
import { discardRuns } from "./discard-runs";

export const reopenCycleInput = cycleReference.extend({
  closesAt: wallClock,
  reason: requiredText(500),
});

/** The seed stays, so reopening is no way to draw the lottery again. */
export async function reopenCycle(
  request: z.infer<typeof reopenCycleInput> & { actor: Actor },
): Promise<void> {
  const { actor, cycleId, reason } = request;
  authorise(actor, "change", cycleId);
  await transition("reopen", request, async (tx, cycle) => {
    const closesAt = request.closesAt
      ? instantOf(request.closesAt, cycle.timeZone, "closesAt")
      : null;
    if (hasPassed(closesAt)) throw new UserError("That time has already passed.", "closesAt");

    await discardRuns(tx, cycleId);
    const hadResult = cycle.state === "matched";
    const applicationsStayClosed = applicationsHaveClosed(cycle);
    await announce(tx, cycleId, {
      kind: "reopened",
      closesAt,
      hadResult,
      reason,
      applicationsStayClosed,
    });

    const ifStillAhead = (time: Date | null): Date | null =>
      time && time > (closesAt ?? new Date()) ? time : null;
    const { applicationsCloseAt } = cycle;
    const times = {
      applicationsCloseAt:
        applicationsCloseAt && closesAt && applicationsCloseAt >= closesAt
          ? null
          : applicationsCloseAt,
      closesAt,
      releaseAt: ifStillAhead(cycle.releaseAt),
      placesAt: ifStillAhead(cycle.placesAt),
    };
    return {
      changes: {
        ...times,
        closedAt: null,
        remindedFor: remindedByNewsOf(closesAt),
        releaseRunId: null,
      },
      details: { reason, hadResult, changes: changesOf(cycle, times) },
    };
  });
}
