"use server";

import { redirect } from "next/navigation";
import { formAction } from "@/app/_server/action";
import { saveInstitution, saveInstitutionInput } from "@/lib/market/participants/save-institution";

export const saveInstitutionAction = formAction(
  "administrator",
  saveInstitutionInput,
  async (request) => {
    const institutionId = await saveInstitution(request);
    // A new institution needs programs and staff next.
    if (!request.institutionId) redirect(`/institutions/${institutionId}`);
  },
);
