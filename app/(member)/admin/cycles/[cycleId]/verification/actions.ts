"use server";

import { dataAction, formAction } from "@/app/_server/action";
import { openList, openListInput } from "@/lib/audit/open-list";
import { publishCycleInput } from "@/lib/cycles/publish-cycle";
import { approveResult } from "@/lib/proofs/approvals";
import { changeSafeguards, changeSafeguardsInput } from "@/lib/proofs/change-safeguards";
import { enterPublicValue, enterPublicValueInput } from "@/lib/proofs/enter-public-value";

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
