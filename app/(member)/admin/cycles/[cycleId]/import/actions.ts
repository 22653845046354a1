"use server";

import { formAction } from "@/app/_server/action";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import {
  answerImport,
  answersIn,
  applyImport,
  applyImportInput,
  discardImport,
  removeImportFile,
  removeImportFileInput,
} from "@/lib/market/imports/change-import";

export const answerImportAction = formAction(
  "administrator",
  cycleReference.loose(),
  ({ actor, cycleId, ...fields }) => answerImport({ actor, cycleId, answers: answersIn(fields) }),
);

export const removeImportFileAction = formAction(
  "administrator",
  removeImportFileInput,
  removeImportFile,
);

export const applyImportAction = formAction("administrator", applyImportInput, applyImport);

export const discardImportAction = formAction("administrator", cycleReference, discardImport);
