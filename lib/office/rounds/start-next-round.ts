import type { z } from "zod";
import { endWaves } from "@/lib/clearing/waves/close-waiting-lists";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { cycleDetails } from "@/lib/core/cycles/cycle-settings";
import { unplacedOf } from "@/lib/core/cycles/left-over";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import type { ReportedRun } from "@/lib/core/cycles/result-rows";
import { hasPassed, remindedByNewsOf } from "@/lib/core/cycles/schedule";
import { instantOf, wallClock } from "@/lib/core/cycles/zoned-time";
import { disclosureOf } from "@/lib/core/disclosure";
import { recordEvent } from "@/lib/core/events/record-event";
import { copyTexts } from "@/lib/core/texts/stored-texts";
import { carriedColumns, carriedSettings } from "@/lib/office/cycles/carried-over";
import { copyFields } from "@/lib/office/cycles/copy-fields";
import { copyInstitutions } from "@/lib/office/cycles/copy-institutions";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, found, UserError } from "@/lib/platform/errors";
import { blankAsNull, requiredText } from "@/lib/platform/fields";
import { extendToRound } from "../accounts/administrators/scopes";
import { carrySeatRules } from "./carry-seat-rules";
import { requireLeftOver } from "./require-left-over";

export const startNextRoundInput = cycleReference.extend({
  name: cycleDetails.shape.name,
  /** In the cycle's time zone. */
  closesAt: wallClock,
  lotterySource: blankAsNull(requiredText(500)).optional(),
});

/** People keep their ids and accounts, and start with no application and an empty list. */
function copyUnplaced(tx: Transaction, run: ReportedRun, cycleId: string): Promise<number> {
  return tx.$executeRaw`
    WITH copied AS (
      INSERT INTO "Applicant" (id, "cycleId", ${carriedColumns("Applicant")})
      SELECT gen_random_uuid(), ${cycleId}, ${carriedColumns("Applicant")}
      FROM "Applicant" WHERE "cycleId" = ${run.cycleId} AND code IN (${unplacedOf(run)})
      RETURNING id
    )
    INSERT INTO "RankingList" (id, "cycleId", "applicantId")
    SELECT gen_random_uuid(), ${cycleId}, id FROM copied`;
}

/** Opens a cycle of the unplaced applicants and the unfilled seats, and gives its id. */
export async function startNextRound(
  request: z.infer<typeof startNextRoundInput> & { actor: Actor },
): Promise<string> {
  const { actor, name, lotterySource = null } = request;
  authorise(actor, "change", request.cycleId);
  const { id: cycleId, importsOnly } = await transaction(async (tx) => {
    const previous = await lockCycle(tx, request.cycleId, ["published"], "exclusive");
    const seats = await requireLeftOver(tx, previous);
    // Or a wave could give a seat that this round offers.
    if (previous.hasOffers && !previous.listsClosedAt) await endWaves(tx, request);
    const { timeZone, placesAt, importsOnly } = previous;
    const closesAt = request.closesAt ? instantOf(request.closesAt, timeZone, "closesAt") : null;
    if (importsOnly && closesAt)
      throw new UserError("A round that only imports has no deadline.", "closesAt");
    if (!importsOnly && (!closesAt || hasPassed(closesAt))) {
      throw new UserError("Choose a deadline that is still ahead.", "closesAt");
    }
    if (previous.lotterySource !== null && [null, previous.lotterySource].includes(lotterySource)) {
      throw new UserError(
        "The last round's lottery had a public value, which is known by now. Name a new source for this round's.",
        "lotterySource",
      );
    }
    // Between the stages nobody knows where they are going, and this round must not change that.
    const isBetweenStages = disclosureOf(previous).shows === "whether";
    const { id } = await tx.cycle.create({
      data: {
        ...carriedSettings(previous),
        previousRoundId: previous.id,
        name,
        lotterySource,
        closesAt,
        remindedFor: remindedByNewsOf(closesAt),
        twoStageRelease: isBetweenStages,
        placesAt:
          isBetweenStages && placesAt && placesAt > (closesAt ?? new Date()) ? placesAt : null,
        // Should the opening below be cut short, the worker does it.
        opensAt: importsOnly ? null : new Date(),
      },
    });

    const run = { id: found(previous.publishedRunId), cycleId: previous.id };
    const applicants = await copyUnplaced(tx, run, id);
    await copyFields(tx, { from: previous.id, to: id });
    await copyTexts(tx, { from: previous.id, to: id });
    await copyInstitutions(tx, { from: previous.id, to: id, seats });
    await carrySeatRules(tx, run, { cycleId: id, seats });
    await extendToRound(tx, previous.id, id);
    const details = { nextRoundId: id, applicants, programs: seats.size };
    await recordEvent(tx, { actor, cycleId: previous.id, action: "round.started", details });
    return { id, importsOnly };
  });
  if (importsOnly) return cycleId;
  const extended = { ...actor, cycleIds: [...(actor.cycleIds ?? []), cycleId] };
  await openCycle({ actor: extended, cycleId }).catch((error: unknown) => {
    if (!(error instanceof ConflictError)) throw error;
  });
  return cycleId;
}
