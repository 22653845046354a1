import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { requireOnlyLeftOver } from "@/lib/core/cycles/left-over";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { changesOf } from "@/lib/core/events/changes";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { blankAsNull, emailAddress, rowId } from "@/lib/platform/fields";
import { refuseDuplicate } from "@/lib/platform/refuse-duplicate";
import { createApplicant } from "./create-participants";
import {
  checkLocation,
  locationFields,
  participantCode,
  participantName,
} from "./participant-fields";

export const saveApplicantInput = z
  .object({
    cycleId: rowId,
    applicantId: rowId.optional(),
    code: participantCode,
    name: participantName,
    email: blankAsNull(emailAddress),
    ...locationFields,
  })
  .superRefine(checkLocation);

/** Adds an applicant, or with `applicantId` corrects one. A code never changes. */
export async function saveApplicant(
  request: z.infer<typeof saveApplicantInput> & { actor: Actor },
): Promise<string> {
  const { actor, cycleId, applicantId, code, ...fields } = request;
  authorise(actor, "change", cycleId);
  return transaction(async (tx) => {
    const say = sayIn(await lockCycle(tx, cycleId, BEFORE_CLOSING));
    const before =
      applicantId && found(await tx.applicant.findFirst({ where: { id: applicantId, cycleId } }));
    const { id } = await refuseDuplicate(
      applicantId
        ? tx.applicant.update({ where: { id: applicantId }, data: fields })
        : createApplicant(tx, { cycleId, code, ...fields }),
      say("Another applicant in this cycle has that email address or id."),
    );
    await requireOnlyLeftOver(tx, cycleId);
    if (before) {
      const changes = changesOf(before, fields, ["name", "email", "latitude", "longitude"]);
      await recordEvent(tx, {
        actor,
        cycleId,
        action: "applicant.changed",
        details: { applicantId: id, changes },
      });
    } else {
      await recordEvent(tx, {
        actor,
        cycleId,
        action: "applicant.added",
        details: { applicantId: id },
      });
    }
    return id;
  });
}
