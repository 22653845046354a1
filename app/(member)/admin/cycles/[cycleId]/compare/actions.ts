"use server";

import { formAction } from "@/app/_server/action";
import { startComparison, startComparisonInput } from "@/lib/clearing/comparisons/start-comparison";
import { stopComparison } from "@/lib/clearing/comparisons/stop-comparison";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { adoptTrial, adoptTrialInput } from "@/lib/office/cycles/adopt-trial";

export const startComparisonAction = formAction(
  "administrator",
  startComparisonInput,
  startComparison,
);

export const stopComparisonAction = formAction("administrator", cycleReference, stopComparison);

export const adoptTrialAction = formAction("administrator", adoptTrialInput, async (request) => {
  await adoptTrial(request);
  return { message: "The cycle now uses it." };
});
