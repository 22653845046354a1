"use server";

import { dataAction, formAction } from "@/app/_server/action";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import {
  declinePartner,
  namePartner,
  namePartnerInput,
  unlinkCouple,
} from "@/lib/market/couples/link-couple";
import {
  draftJointList,
  draftJointListInput,
  saveJointList,
  saveJointListInput,
} from "@/lib/market/couples/save-joint-list";
import { submitJointList, submitJointListInput } from "@/lib/market/couples/submit-joint-list";

export const namePartnerAction = formAction("signed-in", namePartnerInput, namePartner);

export const declinePartnerAction = formAction("signed-in", namePartnerInput, declinePartner);

export const unlinkAction = formAction("signed-in", cycleReference, unlinkCouple);

export const draftPairsAction = formAction("signed-in", draftJointListInput, draftJointList);

export const saveJointListAction = dataAction("signed-in", saveJointListInput, saveJointList);

export const submitJointListAction = dataAction("signed-in", submitJointListInput, submitJointList);
