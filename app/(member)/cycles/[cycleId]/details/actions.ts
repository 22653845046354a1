"use server";

import { formAction } from "@/app/_server/action";
import { valuesForm } from "@/app/_server/values-form";
import { saveOwnValues, saveOwnValuesInput } from "@/lib/market/fields/save-values";

export const saveOwnValuesAction = formAction(
  "signed-in",
  valuesForm(saveOwnValuesInput),
  async (request) => {
    await saveOwnValues(request);
    return { message: "Saved." };
  },
);
