"use server";

import { dataAction, formAction } from "@/app/_server/action";
import { approveResult } from "@/lib/clearing/proofs/approvals";
import { enterPublicValue, enterPublicValueInput } from "@/lib/clearing/proofs/enter-public-value";
import { openList, openListInput } from "@/lib/market/rankings/open-list";
import { publishCycleInput } from "@/lib/office/cycles/publish-cycle";

export const enterPublicValueAction = formAction(
  "administrator",
  enterPublicValueInput,
  enterPublicValue,
);

export const approveResultAction = formAction("administrator", publishCycleInput, approveResult);

export const openListAction = dataAction("administrator", openListInput, openList);
