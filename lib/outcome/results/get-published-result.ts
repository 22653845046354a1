import type { RunOptions } from "@/lib/clearing/runs/run-options";
import type { RunOutcome } from "@/lib/clearing/runs/solve-snapshot.thread";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { disclosureOf } from "@/lib/core/disclosure";
import { recordEvent } from "@/lib/core/events/record-event";
import type { MatchResult, ReservedSeat } from "@/lib/matching/result";
import { db, transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";

/** For other systems, which may pass it on: so no sooner than participants see it. */
export async function getPublishedResult(request: CycleRequest): Promise<MatchResult> {
  const cycle = await getCycle(request);
  if (cycle.abandonedAt) throw new ConflictError("This cycle was abandoned, so it has no result.");
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows !== "where") throw new ConflictError("The places are not published yet.");
  const { runId } = disclosure;
  const { outcome, options } = await db.run.findUniqueOrThrow({ where: { id: runId } });
  const assignments = await db.$queryRaw<MatchResult["assignments"]>`
    SELECT "applicantCode" AS applicant, "programCode" AS program
    FROM "Placement" WHERE "runId" = ${runId} ORDER BY 1`;
  const reservedSeats = await db.$queryRaw<ReservedSeat[]>`
    SELECT "applicantCode" AS applicant, "programCode" AS program, "reservedFor" AS trait
    FROM "Placement" WHERE "runId" = ${runId} AND "reservedFor" IS NOT NULL ORDER BY 1`;
  const event = { actor: request.actor, cycleId: request.cycleId, details: { runId } };
  await transaction((tx) => recordEvent(tx, { ...event, action: "results.exported" }));
  return {
    ...(outcome as unknown as RunOutcome),
    seed: (options as RunOptions).seed,
    assignments,
    ...(reservedSeats.length > 0 && { reservedSeats }),
  };
}
