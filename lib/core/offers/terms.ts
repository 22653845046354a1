// Pages import this file, so it must not reach the database.

import { z } from "zod";
import { AnswerName } from "@/generated/prisma/enums";
import { checkbox, wholeNumber } from "@/lib/platform/fields";

export const answerName = z.enum(AnswerName, "Choose accept, wait or decline.");

/** A promise to applicants, so it locks at opening. */
export const offerTerms = z.object({
  hasOffers: checkbox,
  answerDays: wholeNumber(1, 90).default(7),
  silenceMeans: answerName.default("wait"),
});

export type OfferTerms = z.infer<typeof offerTerms>;

/** What follows "Without an answer, they". */
export function ifSilent(answer: AnswerName, cycle: { listsClosedAt: Date | null }): string {
  const wait = `keep the place${cycle.listsClosedAt ? "" : ", and wait for a better one"}`;
  return { wait, accept: "accept the place", decline: "lose the place" }[answer];
}

export const NO_COUPLES =
  "A cycle cannot have both offers and couples: a wave could cost someone their place. Do without one of the two.";
