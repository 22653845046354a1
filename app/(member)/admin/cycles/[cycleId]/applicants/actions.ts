"use server";

import { z } from "zod";
import { formAction } from "@/app/_server/action";
import { valuesForm } from "@/app/_server/values-form";
import { saveValues, saveValuesInput } from "@/lib/market/fields/save-values";
import { saveApplicant, saveApplicantInput } from "@/lib/market/participants/save-applicant";
import {
  applicantReference,
  reinstateApplicant,
  withdrawApplicant,
} from "@/lib/market/participants/withdraw-applicant";
import { createInvitation } from "@/lib/office/accounts/joining/create-invitation";
import { rowId } from "@/lib/platform/fields";

export const saveApplicantAction = formAction(
  "administrator",
  saveApplicantInput,
  async (request) => {
    await saveApplicant(request);
    return { message: `${request.name} is saved.` };
  },
);

export const inviteApplicantAction = formAction(
  "administrator",
  z.object({ applicantId: rowId }),
  async ({ actor, applicantId }) => ({
    link: await createInvitation({ actor, invitee: { applicantId } }),
  }),
);

export const withdrawApplicantAction = formAction(
  "administrator",
  applicantReference,
  withdrawApplicant,
);

export const reinstateApplicantAction = formAction(
  "administrator",
  applicantReference,
  reinstateApplicant,
);

export const saveValuesAction = formAction(
  "administrator",
  valuesForm(saveValuesInput),
  async (request) => {
    await saveValues(request);
    return { message: "Saved." };
  },
);
