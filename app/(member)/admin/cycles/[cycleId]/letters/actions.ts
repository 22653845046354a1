"use server";

import { formAction } from "@/app/_server/action";
import { changeText, changeTextInput } from "@/lib/office/letters/change-text";

export const changeTextAction = formAction("administrator", changeTextInput, async (request) => {
  await changeText(request);
  return { message: "The text is saved." };
});
