"use server";

import { dataAction, formAction } from "@/app/_server/action";
import { namePartner, namePartnerInput, unlinkCouple } from "@/lib/couples/link-couple";
import {
  draftJointList,
  draftJointListInput,
  saveJointList,
  saveJointListInput,
} from "@/lib/couples/save-joint-list";
import { submitJointList, submitJointListInput } from "@/lib/couples/submit-joint-list";
import { cycleReference } from "@/lib/cycles/cycle-request";

export const namePartnerAction = formAction("signed-in", namePartnerInput, namePartner);

export const unlinkAction = formAction("signed-in", cycleReference, unlinkCouple);

export const draftPairsAction = formAction("signed-in", draftJointListInput, draftJointList);

export const saveJointListAction = dataAction("signed-in", saveJointListInput, saveJointList);

export const submitJointListAction = dataAction("signed-in", submitJointListInput, submitJointList);
