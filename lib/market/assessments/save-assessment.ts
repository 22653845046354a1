import type { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { saveValuesAs, typedValues } from "@/lib/market/fields/save-values";
import { transaction } from "@/lib/platform/database";
import { optionalText, wholeNumber } from "@/lib/platform/fields";
import { admitToApplicant, assessmentReference } from "./access";
import { MOST_NOTE_CHARACTERS, TOP_RATING, type Assessment } from "./assessment";
import { readAssessment } from "./get-assessments";

/** What is left out stays as it is, so that colleagues and other tabs overwrite no more than they change. */
export const saveAssessmentInput = assessmentReference.extend({
  values: typedValues.optional(),
  rating: wholeNumber(1, TOP_RATING).nullable().optional(),
  text: optionalText(MOST_NOTE_CHARACTERS).optional(),
});

/**
 * Saves the fields that programs fill and the actor's own note, all or nothing. A note makes no
 * audit event: the office reads the log, and would learn who is being looked at.
 */
export async function saveAssessment(
  request: z.infer<typeof saveAssessmentInput> & { actor: Actor },
): Promise<Assessment> {
  const { actor, values, rating, text } = request;
  const subject = await admitToApplicant(request);
  const { cycleId, ...about } = subject;
  return transaction(async (tx) => {
    await lockCycle(tx, cycleId, ["open"]);
    if (values) await saveValuesAs(tx, "program", { ...subject, actor, values });
    if (rating !== undefined || text !== undefined) {
      const own = { ...about, authorId: actor.id };
      const note = { rating, text, authorName: actor.name, savedAt: new Date() };
      await tx.staffNote.upsert({
        where: { programId_institutionId_applicantId_authorId: own },
        create: { ...own, ...note },
        update: note,
      });
      await tx.staffNote.deleteMany({ where: { ...own, rating: null, text: "" } });
    }
    return readAssessment(tx, actor, subject);
  });
}
