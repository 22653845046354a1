"use server";

import { dataAction } from "@/app/_server/action";
import { assessmentReference } from "@/lib/market/assessments/access";
import { getAssessment } from "@/lib/market/assessments/get-assessments";
import { saveAssessment, saveAssessmentInput } from "@/lib/market/assessments/save-assessment";

export const getAssessmentAction = dataAction("signed-in", assessmentReference, getAssessment);

export const saveAssessmentAction = dataAction("signed-in", saveAssessmentInput, saveAssessment);
