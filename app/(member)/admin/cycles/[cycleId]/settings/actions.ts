"use server";

import { redirect } from "next/navigation";
import { formAction } from "@/app/_server/action";
import { changeSafeguards, changeSafeguardsInput } from "@/lib/clearing/proofs/change-safeguards";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { abandonCycle, abandonCycleInput } from "@/lib/office/cycles/abandon-cycle";
import {
  changeDetails,
  changeDetailsInput,
  changeRules,
  changeRulesInput,
} from "@/lib/office/cycles/change-cycle";
import { changeKind, changeKindInput } from "@/lib/office/cycles/change-kind";
import { deleteDraftCycle } from "@/lib/office/cycles/delete-draft-cycle";
import { eraseCycle, eraseCycleInput } from "@/lib/office/cycles/erase-cycle";

export const changeDetailsAction = formAction(
  "administrator",
  changeDetailsInput,
  async (request) => {
    await changeDetails(request);
    return { message: "Saved." };
  },
);

export const changeKindAction = formAction("administrator", changeKindInput, async (request) => {
  const { keptChoiceRule } = await changeKind(request);
  const kept =
    " The way of choosing stays as it was, since you had changed it, or lists or minimum scores rely on it.";
  return { message: `Saved.${keptChoiceRule ? kept : ""}` };
});

export const changeRulesAction = formAction("administrator", changeRulesInput, async (request) => {
  await changeRules(request);
  return { message: "The rules are saved." };
});

export const changeSafeguardsAction = formAction(
  "administrator",
  changeSafeguardsInput,
  async (request) => {
    await changeSafeguards(request);
    return { message: "The safeguards are saved." };
  },
);

export const deleteCycleAction = formAction("administrator", cycleReference, async (request) => {
  await deleteDraftCycle(request);
  redirect("/home");
});

export const abandonCycleAction = formAction(
  "administrator",
  abandonCycleInput,
  async (request) => {
    await abandonCycle(request);
    redirect(`/admin/cycles/${request.cycleId}`);
  },
);

export const eraseCycleAction = formAction("administrator", eraseCycleInput, async (request) => {
  await eraseCycle(request);
  redirect("/home");
});
