import type { z } from "zod";
import type { Cycle } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { lockCycle, NOT_ABANDONED } from "@/lib/core/cycles/lock-cycle";
import {
  hasPassed,
  MILESTONES,
  milestonesAhead,
  remindedByNewsOf,
  type Milestone,
  type Schedule,
} from "@/lib/core/cycles/schedule";
import { instantOf, timeZoneName, wallClock, wallClockOf } from "@/lib/core/cycles/zoned-time";
import { changesOf } from "@/lib/core/events/changes";
import { recordEvent } from "@/lib/core/events/record-event";
import { announce } from "@/lib/core/news/announce";
import { transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, UserError } from "@/lib/platform/errors";
import { optionalText } from "@/lib/platform/fields";

export const setScheduleInput = cycleReference.extend({
  timeZone: timeZoneName,
  opensAt: wallClock,
  applicationsCloseAt: wallClock,
  closesAt: wallClock,
  releaseAt: wallClock,
  placesAt: wallClock,
  reason: optionalText(500).default(""),
});
type Input = z.infer<typeof setScheduleInput>;

/** The times that differ from the cycle's. One that stays as it was may already be past. */
function changedTimes(cycle: Cycle, input: Input): Partial<Schedule> {
  const changes: Partial<Schedule> = {};
  let previous: { milestone: Milestone; time: Date } | undefined;
  for (const milestone of milestonesAhead(cycle)) {
    const text = input[milestone];
    let time = cycle[milestone];
    if (text !== wallClockOf(time, input.timeZone)) {
      time = changes[milestone] = text === null ? null : instantOf(text, input.timeZone, milestone);
      if (hasPassed(time)) throw new UserError("That time has already passed.", milestone);
    }
    if (time === null) continue;
    if (previous && time <= previous.time) {
      const order = `The ${MILESTONES[milestone]} must come after the ${MILESTONES[previous.milestone]}.`;
      throw new UserError(order, milestone);
    }
    previous = { milestone, time };
  }
  return changes;
}

async function tellParticipants(
  tx: Transaction,
  cycle: Cycle,
  changes: Partial<Schedule>,
  reason: string,
): Promise<void> {
  const { applicationsCloseAt, closesAt, releaseAt, placesAt } = { ...cycle, ...changes };
  if ("applicationsCloseAt" in changes) {
    // Until now, applications closed at the deadline if at no time of their own.
    if ((cycle.applicationsCloseAt ?? cycle.closesAt) && !reason) {
      throw new UserError(
        "Say why the close of applications changes. Participants will read this.",
        "reason",
      );
    }
    await announce(tx, cycle.id, { kind: "applicationsCloseChanged", applicationsCloseAt, reason });
  }
  if ("closesAt" in changes) {
    if (cycle.closesAt && !reason) {
      throw new UserError("Say why the deadline changes. Participants will read this.", "reason");
    }
    await announce(tx, cycle.id, { kind: "deadlineChanged", closesAt, reason });
  }
  if ("releaseAt" in changes || "placesAt" in changes) {
    const ahead = milestonesAhead(cycle);
    await announce(tx, cycle.id, {
      kind: "releaseChanged",
      releaseAt: ahead.includes("releaseAt") ? releaseAt : undefined,
      placesAt: ahead.includes("placesAt") ? placesAt : undefined,
      reason,
    });
  }
}

/** Sets the times of what is still ahead. Once the cycle has opened, participants are told. */
export async function setSchedule(request: Input & { actor: Actor }): Promise<void> {
  const { actor, cycleId, timeZone, reason } = request;
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    const cycle = await lockCycle(tx, cycleId, NOT_ABANDONED, "exclusive");
    const ahead = milestonesAhead(cycle);
    if (ahead.length === 0) throw new ConflictError("Everything has been published.");
    if (cycle.importsOnly && (request.opensAt || request.applicationsCloseAt || request.closesAt)) {
      throw new ConflictError("This cycle only imports, so it has no opening and no deadline.");
    }
    if ((request.closesAt || request.applicationsCloseAt) && !ahead.includes("closesAt")) {
      throw new ConflictError("This cycle has closed. Reopen it to give it a new deadline.");
    }
    const changes = changedTimes(cycle, request);
    const hasOpened = cycle.state !== "draft";
    if (hasOpened) await tellParticipants(tx, cycle, changes, reason);
    await tx.cycle.update({
      where: { id: cycleId },
      data: {
        ...changes,
        timeZone,
        ...(hasOpened && changes.closesAt && { remindedFor: remindedByNewsOf(changes.closesAt) }),
        ...(hasOpened &&
          changes.applicationsCloseAt && {
            applicationsRemindedFor: remindedByNewsOf(changes.applicationsCloseAt),
          }),
        ...(changes.releaseAt === null && { releaseRunId: null }),
      },
    });
    const details = { changes: changesOf(cycle, { ...changes, timeZone }), reason };
    await recordEvent(tx, { actor, cycleId, action: "cycle.rescheduled", details });
  });
}
