"use server";

import { formAction } from "@/app/_server/action";
import { openListInput } from "@/lib/market/rankings/open-list";
import { startVisit } from "@/lib/office/desk/visits";

export const startVisitAction = formAction("administrator", openListInput, startVisit);
