"use server";

import { z } from "zod";
import { dataAction, formAction } from "@/app/_server/action";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { fieldDefinition, fieldKey } from "@/lib/core/fields/field-definition";
import { defineFields, getHeldValues } from "@/lib/market/fields/define-fields";
import { checkbox } from "@/lib/platform/fields";

const lines = (text: unknown): string[] =>
  String(text ?? "")
    .split("\n")
    .filter((line) => line.trim());

export const saveFieldAction = formAction(
  "administrator",
  cycleReference.extend({
    ...fieldDefinition.shape,
    key: fieldKey.optional(),
    options: z.preprocess(lines, fieldDefinition.shape.options),
    // A box that is not ticked is not sent.
    seenByApplicant: checkbox,
  }),
  async ({ actor, cycleId, ...field }) => {
    await defineFields({ actor, cycleId, fields: [field] });
    return { message: `${field.label} is saved.` };
  },
);

export const removeFieldAction = formAction(
  "administrator",
  cycleReference.extend({ key: fieldKey, deleteValues: checkbox }),
  ({ key, ...request }) => defineFields({ ...request, remove: [key] }),
);

export const heldValuesAction = dataAction(
  "administrator",
  cycleReference.extend({ key: fieldKey }),
  getHeldValues,
);
