import { z } from "zod";
import type { Field } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { fieldDefinition, fieldKey, keyFor, MOST_FIELDS } from "@/lib/core/fields/field-definition";
import { readFields } from "@/lib/core/fields/read-fields";
import { db, transaction } from "@/lib/platform/database";
import { checkbox } from "@/lib/platform/fields";
import { readHeldValues, type HeldValues } from "./held-values";
import { dropField, storeField } from "./store-fields";

export const fieldChanges = z.strictObject({
  fields: z.array(fieldDefinition).max(MOST_FIELDS).default([]),
  remove: z.array(fieldKey).max(MOST_FIELDS).default([]),
  deleteValues: checkbox.describe("Needed to remove a field that has values."),
});

type Definition = z.infer<typeof fieldDefinition>;

export async function listFields(request: CycleRequest): Promise<Field[]> {
  return readFields(db, (await getCycle(request)).id);
}

export async function getHeldValues(request: CycleRequest & { key: string }): Promise<HeldValues> {
  const field = (await listFields(request)).find(({ key }) => key === request.key);
  return field ? readHeldValues(db, field) : { hasValues: false, options: [] };
}

/** Removes, changes and adds fields, all or nothing. One without a key gets one from its label. */
export async function defineFields(
  request: CycleRequest & {
    fields?: (Omit<Definition, "key"> & { key?: string })[];
    remove?: string[];
    deleteValues?: boolean;
  },
): Promise<void> {
  const { actor, cycleId, fields = [], remove = [], deleteValues = false } = request;
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    const context = { actor, cycle: await lockCycle(tx, cycleId, BEFORE_CLOSING, "exclusive") };
    for (const key of remove) await dropField(tx, context, { key, deleteValues });
    for (const field of fields) {
      const taken = (await readFields(tx, cycleId)).map(({ key }) => key);
      await storeField(tx, context, { ...field, key: field.key ?? keyFor(field.label, taken) });
    }
  });
}
