import { z } from "zod";
import type { AnswerSource } from "@/generated/prisma/client";
import { ownApplicant } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference, type CycleRequest } from "@/lib/core/cycles/cycle-request";
import { recordEvent } from "@/lib/core/events/record-event";
import { faultOfAnswer } from "@/lib/core/offers/answer-faults";
import { lockReleased, requireOffers } from "@/lib/core/offers/lock-released";
import { holdPresentPlaces, readPresentPlaces } from "@/lib/core/offers/present-places";
import { answerName } from "@/lib/core/offers/terms";
import { transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, found } from "@/lib/platform/errors";
import { blankAsNull } from "@/lib/platform/fields";
import { answerReceipt, storeAnswers, type GivenAnswer } from "./store-answers";

export const answerOfferInput = cycleReference.extend({
  answer: answerName,
  /** The place that the person saw as they answered; blank for none. */
  programCode: blankAsNull(z.string().max(200)),
});
export const enterAnswerInput = answerOfferInput.extend({
  applicantCode: z.string().min(1).max(200),
});

/** All or none. One that repeats the present answer changes nothing. Gives how many were new. */
async function recordAnswers(
  tx: Transaction,
  cycleId: string,
  answers: readonly GivenAnswer[],
  by: { source: AnswerSource; enteredBy?: string; where?: (given: GivenAnswer) => string },
): Promise<{ runId: string; count: number }> {
  const cycle = await lockReleased(tx, cycleId, "shared");
  requireOffers(cycle);
  const codes = answers.map(({ applicantCode }) => applicantCode);
  await holdPresentPlaces(tx, cycle.runId, codes);
  const rows = await readPresentPlaces(tx, cycle.runId, codes);
  const places = new Map(rows.map((row) => [row.applicantCode, row]));
  const seen = new Set<string>();
  const fresh = answers.filter((given) => {
    const refusal = (cause: string): Error => new ConflictError((by.where?.(given) ?? "") + cause);
    const place = places.get(given.applicantCode);
    if (!place) throw refusal("Nobody in this cycle has that id.");
    if (seen.has(given.applicantCode))
      throw refusal("There is another answer for the same person.");
    seen.add(given.applicantCode);
    const isSamePlace = given.answer === "decline" || given.programCode === place.programCode;
    if (given.answer === place.answer && isSamePlace) return false;
    const fault = faultOfAnswer(given, place, cycle);
    if (fault) throw refusal(fault);
    return true;
  });
  await storeAnswers(tx, cycle, fresh, by);
  return { runId: cycle.runId, count: fresh.length };
}

/** The applicant's own answer. Gives its receipt. */
export function answerOffer(
  request: z.infer<typeof answerOfferInput> & { actor: Actor },
): Promise<string> {
  const { actor, cycleId, answer, programCode } = request;
  return transaction(async (tx) => {
    const own = found(await tx.applicant.findFirst({ where: ownApplicant(actor, cycleId) }));
    const given = { applicantCode: own.code, answer, programCode };
    const { runId } = await recordAnswers(tx, cycleId, [given], { source: "applicant" });
    const where = { runId, applicantCode: own.code };
    return answerReceipt(await tx.answer.findFirstOrThrow({ where, orderBy: { id: "desc" } }));
  });
}

/** By the office. Gives how many were new. */
export async function enterAnswers(
  request: CycleRequest & { answers: readonly GivenAnswer[] },
): Promise<number> {
  const { actor, cycleId, answers } = request;
  authorise(actor, "change", cycleId);
  return transaction(
    async (tx) => {
      const { count } = await recordAnswers(tx, cycleId, answers, {
        source: "office",
        enteredBy: actor.name,
        where: ({ applicantCode }) =>
          answers.length > 1 ? `Nothing was saved. “${applicantCode}”: ` : "",
      });
      const details = { answers: count };
      if (count > 0) await recordEvent(tx, { actor, cycleId, action: "answers.entered", details });
      return count;
    },
    { timeoutMs: 5 * 60_000 },
  );
}
