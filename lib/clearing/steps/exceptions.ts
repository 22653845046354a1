import { z } from "zod";
import { HandSeat, type Applicant, type ProposedException } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { administratorsOf, authorise } from "@/lib/core/authorise";
import { cycleReference, type CycleRequest } from "@/lib/core/cycles/cycle-request";
import { recordEvent } from "@/lib/core/events/record-event";
import type { ReleasedCycle } from "@/lib/core/offers/lock-released";
import { readPresentPlaces } from "@/lib/core/offers/present-places";
import type { StepInput } from "@/lib/matching/refill/take-step";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, found, UserError } from "@/lib/platform/errors";
import { blankAsNull, requiredText, rowId } from "@/lib/platform/fields";
import { makeStep, requireRunningProgram } from "./make-step";
import { storeStep } from "./store-step";

export const releaseInput = cycleReference.extend({
  applicantCode: z.string().min(1).max(200),
  /** The place that the office saw them hold; blank for none. */
  fromCode: blankAsNull(z.string().max(200)),
  reason: requiredText(500),
});
export const placeByHandInput = releaseInput.extend({
  programCode: requiredText(200),
  seat: z.enum(HandSeat, "Choose a free seat or an extra one."),
  /** What a free seat is reserved for; blank for an open one. */
  trait: blankAsNull(requiredText(500)),
});
export const exceptionReference = cycleReference.extend({ exceptionId: rowId });

type Exception = Pick<
  ProposedException,
  "applicantCode" | "fromCode" | "toCode" | "seat" | "trait" | "reason"
>;
export type ExceptionOutcome = "made" | "proposed";

function stepOf({ applicantCode: applicant, fromCode, toCode, seat, trait }: Exception): StepInput {
  if (toCode !== null && seat !== null)
    return {
      kind: "placement",
      changes: { placedByHand: [{ applicant, program: toCode, seat, trait }] },
    };
  if (fromCode === null) throw new UserError("They hold no place to be released from.");
  return { kind: "release", changes: { released: [{ applicant, program: fromCode }] } };
}

/** What keeps someone from being placed by hand, wherever that would be. */
export async function requirePlaceable(tx: Transaction, applicant: Applicant): Promise<void> {
  const { cycleId, code, name, withdrawnAt } = applicant;
  if (withdrawnAt) throw new UserError(`${name} withdrew before the match.`);
  const next = await tx.cycle.findUnique({ where: { previousRoundId: cycleId } });
  if (next && (await tx.applicant.count({ where: { cycleId: next.id, code } })))
    throw new ConflictError(`${name} is in “${next.name}”, and can be placed only there.`);
}

async function requirePossible(
  tx: Transaction,
  cycle: Pick<ReleasedCycle, "id" | "runId">,
  exception: Exception,
): Promise<void> {
  const { applicantCode: code, fromCode, toCode, seat } = exception;
  const applicant = found(await tx.applicant.findFirst({ where: { cycleId: cycle.id, code } }));
  const [place] = await readPresentPlaces(tx, cycle.runId, [code]);
  if (found(place).programCode !== fromCode)
    throw new ConflictError(`${applicant.name}'s place has changed since. Look at it again.`);
  if (toCode === null) return;
  await requirePlaceable(tx, applicant);
  if (toCode === fromCode) throw new UserError("They already hold that place.", "programCode");
  await requireRunningProgram(tx, cycle, toCode);
  const next = await tx.cycle.findUnique({ where: { previousRoundId: cycle.id } });
  if (next && seat === "free")
    throw new ConflictError(
      `The free seats have gone to “${next.name}”. Use an extra seat.`,
      "seat",
    );
}

async function except(
  { actor, cycleId }: CycleRequest,
  exception: Exception,
): Promise<ExceptionOutcome> {
  let outcome: ExceptionOutcome = "made";
  await makeStep(
    cycleId,
    stepOf(exception),
    (tx, cycle) => requirePossible(tx, cycle, exception),
    async (tx, cycle, drafted) => {
      if (!cycle.secondApproval) {
        await storeStep(tx, cycle, drafted, { reason: exception.reason, madeBy: actor.name });
        const details = { step: drafted.draft.number };
        return recordEvent(tx, { actor, cycleId, action: "exception.made", details });
      }
      const data = { ...exception, cycleId, proposerId: actor.id, proposedBy: actor.name };
      const { count } = await tx.proposedException.createMany({ data, skipDuplicates: true });
      if (count === 0)
        throw new ConflictError(
          "Another exception for them is waiting. Confirm or drop that first.",
        );
      outcome = "proposed";
      await recordEvent(tx, { actor, cycleId, action: "exception.proposed" });
    },
  );
  return outcome;
}

/** They leave any place that they held, and the waiting lists. */
export async function placeByHand(
  request: z.infer<typeof placeByHandInput> & { actor: Actor },
): Promise<ExceptionOutcome> {
  authorise(request.actor, "change", request.cycleId);
  const { applicantCode, fromCode, programCode: toCode, seat, trait, reason } = request;
  if (trait && seat === "extra")
    throw new UserError("An extra seat is reserved for nothing.", "trait");
  return except(request, { applicantCode, fromCode, toCode, seat, trait, reason });
}

/** No wave gives them that place again. They stay in the lines that they were in. */
export async function releaseFromPlace(
  request: z.infer<typeof releaseInput> & { actor: Actor },
): Promise<ExceptionOutcome> {
  authorise(request.actor, "change", request.cycleId);
  const { applicantCode, fromCode, reason } = request;
  return except(request, {
    applicantCode,
    fromCode,
    reason,
    toCode: null,
    seat: null,
    trait: null,
  });
}

export async function requireConfirmable(
  tx: Transaction,
  cycle: Pick<ReleasedCycle, "id" | "runId">,
  exception: ProposedException,
  actor: Actor,
): Promise<void> {
  const { proposerId } = exception;
  if (proposerId === actor.id)
    throw new UserError("Another administrator must confirm an exception that you proposed.");
  if (!(await tx.user.count({ where: { id: proposerId, ...administratorsOf(cycle.id) } })))
    throw new ConflictError("Whoever proposed this no longer runs this cycle. Drop it.");
  await requirePossible(tx, cycle, exception);
}

export async function confirmException(
  request: CycleRequest & { exceptionId: string },
): Promise<void> {
  const { actor, cycleId, exceptionId: id } = request;
  authorise(actor, "change", cycleId);
  const exception = found(await db.proposedException.findFirst({ where: { id, cycleId } }));
  await makeStep(
    cycleId,
    stepOf(exception),
    (tx, cycle) => requireConfirmable(tx, cycle, exception, actor),
    async (tx, cycle, drafted) => {
      const { count } = await tx.proposedException.deleteMany({ where: { id } });
      if (count === 0) throw new ConflictError("That exception has been dropped.");
      const { reason, proposedBy: madeBy } = exception;
      await storeStep(tx, cycle, drafted, { reason, madeBy, confirmedBy: actor.name });
      const details = { step: drafted.draft.number };
      await recordEvent(tx, { actor, cycleId, action: "exception.made", details });
    },
  );
}

export async function dropException(
  request: CycleRequest & { exceptionId: string },
): Promise<void> {
  const { actor, cycleId, exceptionId: id } = request;
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    const { count } = await tx.proposedException.deleteMany({ where: { id, cycleId } });
    if (count === 0) throw new ConflictError("That has already been settled. Reload the page.");
    await recordEvent(tx, { actor, cycleId, action: "exception.dropped" });
  });
}
