"use server";

import { dataAction } from "@/app/_server/action";
import { saveList, saveListInput } from "@/lib/market/rankings/save-list";
import { submitList, submitListInput } from "@/lib/market/rankings/submit-list";

export const saveListAction = dataAction("signed-in", saveListInput, saveList);

export const submitListAction = dataAction("signed-in", submitListInput, submitList);
