"use server";

import { redirect } from "next/navigation";
import { formAction } from "@/app/_server/action";
import { startNextRound, startNextRoundInput } from "@/lib/office/rounds/start-next-round";

export const startNextRoundAction = formAction(
  "administrator",
  startNextRoundInput,
  async (request) => redirect(`/admin/cycles/${await startNextRound(request)}`),
);
