"use server";

import { formAction } from "@/app/_server/action";
import {
  applicantReference,
  withdrawApplicant,
} from "@/lib/market/participants/withdraw-applicant";

export const leaveCycleAction = formAction("signed-in", applicantReference, withdrawApplicant);
