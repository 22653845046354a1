"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { formAction } from "@/app/_server/action";
import { enterAnswerInput, enterAnswers } from "@/lib/clearing/offers/give-answers";
import { importAnswers } from "@/lib/clearing/offers/import-answers";
import { setOffers, setOffersInput } from "@/lib/clearing/offers/set-offers";
import { addSeats, addSeatsInput } from "@/lib/clearing/steps/add-seats";
import {
  confirmException,
  dropException,
  exceptionReference,
  placeByHand,
  placeByHandInput,
  releaseFromPlace,
  releaseInput,
} from "@/lib/clearing/steps/exceptions";
import { closeWaitingLists } from "@/lib/clearing/waves/close-waiting-lists";
import { approveWave, publishWave } from "@/lib/clearing/waves/publish-wave";
import {
  cancelWave,
  scheduleWave,
  scheduleWaveInput,
  startWave,
  waveReference,
} from "@/lib/clearing/waves/start-wave";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { countOf } from "@/lib/matching/counts";

const EXCEPTION = {
  made: { message: "The exception is made." },
  proposed: { message: "Proposed. Another administrator must confirm it." },
};

export const setOffersAction = formAction("administrator", setOffersInput, async (request) => {
  await setOffers(request);
  return { message: "Saved." };
});

export const enterAnswerAction = formAction("administrator", enterAnswerInput, async (request) => {
  const { actor, cycleId, ...answer } = request;
  const count = await enterAnswers({ actor, cycleId, answers: [answer] });
  return { message: count > 0 ? "The answer is recorded." : "That was their answer already." };
});

export const importAnswersAction = formAction(
  "administrator",
  cycleReference.extend({
    file: z.file("Choose a file.").min(1, "Choose a file that is not empty."),
  }),
  async ({ file, ...request }) => {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const { read, recorded } = await importAnswers({
      ...request,
      file: { name: file.name, bytes },
    });
    const known =
      read > recorded ? ` ${countOf(read - recorded, "other")} had been given already.` : "";
    return { message: `${countOf(recorded, "answer")} recorded.${known}` };
  },
);

export const addSeatsAction = formAction("administrator", addSeatsInput, async (request) => {
  await addSeats(request);
  return { message: `${countOf(request.seats, "seat")} added, for the next wave to fill.` };
});

export const placeByHandAction = formAction(
  "administrator",
  placeByHandInput,
  async (request) => EXCEPTION[await placeByHand(request)],
);

export const releaseAction = formAction(
  "administrator",
  releaseInput,
  async (request) => EXCEPTION[await releaseFromPlace(request)],
);

export const confirmExceptionAction = formAction(
  "administrator",
  exceptionReference,
  async (request) => {
    await confirmException(request);
    return EXCEPTION.made;
  },
);

export const dropExceptionAction = formAction("administrator", exceptionReference, dropException);

export const startWaveAction = formAction("administrator", cycleReference, async (request) => {
  await startWave(request);
  redirect(`/admin/cycles/${request.cycleId}/offers`);
});

export const scheduleWaveAction = formAction(
  "administrator",
  scheduleWaveInput,
  async (request) => {
    await scheduleWave(request);
    return { message: "The wave is scheduled." };
  },
);

export const cancelWaveAction = formAction("administrator", waveReference, async (request) => {
  await cancelWave(request);
  redirect(`/admin/cycles/${request.cycleId}/offers`);
});

export const approveWaveAction = formAction("administrator", waveReference, approveWave);

export const publishWaveAction = formAction("administrator", waveReference, async (request) => {
  const page = (await publishWave(request)) === "published" ? "offers/history" : "offers";
  redirect(`/admin/cycles/${request.cycleId}/${page}`);
});

export const closeListsAction = formAction("administrator", cycleReference, closeWaitingLists);
