"use server";

import { formAction } from "@/app/_server/action";
import {
  changeOrganisation,
  organisationInput,
} from "@/lib/office/organisation/change-organisation";

export const changeOrganisationAction = formAction(
  "administrator",
  organisationInput,
  async (request) => {
    await changeOrganisation(request);
    return { message: "Saved." };
  },
);
