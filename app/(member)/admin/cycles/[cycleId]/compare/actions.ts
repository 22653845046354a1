"use server";

import { formAction } from "@/app/_server/action";
import { startComparison, startComparisonInput } from "@/lib/clearing/comparisons/start-comparison";
import { stopComparison } from "@/lib/clearing/comparisons/stop-comparison";
import { cycleReference } from "@/lib/core/cycles/cycle-request";

export const startComparisonAction = formAction(
  "administrator",
  startComparisonInput,
  startComparison,
);

export const stopComparisonAction = formAction("administrator", cycleReference, stopComparison);
