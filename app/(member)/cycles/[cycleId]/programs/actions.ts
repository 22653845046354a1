"use server";

import { formAction } from "@/app/_server/action";
import { addToList } from "@/lib/market/applications/add-to-list";
import { applicationInput } from "@/lib/market/applications/application-request";
import { applyToProgram } from "@/lib/market/applications/apply-to-program";
import { withdrawApplication } from "@/lib/market/applications/withdraw-application";

export const applyAction = formAction("signed-in", applicationInput, applyToProgram);

export const addToListAction = formAction("signed-in", applicationInput, addToList);

export const withdrawApplicationAction = formAction(
  "signed-in",
  applicationInput,
  withdrawApplication,
);
