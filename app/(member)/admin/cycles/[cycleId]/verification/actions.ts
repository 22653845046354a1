"use server";

import { dataAction, formAction } from "@/app/_server/action";
import { approveResult } from "@/lib/clearing/proofs/approvals";
import { changeSafeguards, changeSafeguardsInput } from "@/lib/clearing/proofs/change-safeguards";
import { enterPublicValue, enterPublicValueInput } from "@/lib/clearing/proofs/enter-public-value";
import { openList, openListInput } from "@/lib/market/rankings/open-list";
import { publishCycleInput } from "@/lib/office/cycles/publish-cycle";

export const changeSafeguardsAction = formAction(
  "administrator",
  changeSafeguardsInput,
  async (request) => {
    await changeSafeguards(request);
    return { message: "The safeguards are saved." };
  },
);

export const enterPublicValueAction = formAction(
  "administrator",
  enterPublicValueInput,
  enterPublicValue,
);

export const approveResultAction = formAction("administrator", publishCycleInput, approveResult);

export const openListAction = dataAction("administrator", openListInput, openList);
