"use server";

import { formAction } from "@/app/_server/action";
import { answerOffer, answerOfferInput } from "@/lib/clearing/offers/give-answers";

export const answerOfferAction = formAction("signed-in", answerOfferInput, async (request) => {
  await answerOffer(request);
  return { message: "Your answer is recorded. Its receipt is in your history." };
});
