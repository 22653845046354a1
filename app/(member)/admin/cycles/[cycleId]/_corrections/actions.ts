"use server";

import { formAction } from "@/app/_server/action";
import {
  correctParticipant,
  correctParticipantInput,
} from "@/lib/market/participants/correct-participant";

export const correctAction = formAction(
  "administrator",
  correctParticipantInput,
  async (request) => {
    await correctParticipant(request);
    return { message: `${request.name} is saved.` };
  },
);
