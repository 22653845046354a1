import { z } from "zod";
import { ownApplicant } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { requireApplicationsOpen } from "@/lib/core/cycles/schedule";
import { recordEvent } from "@/lib/core/events/record-event";
import { valuesOf, type Viewer } from "@/lib/core/fields/field-access";
import { valueOf, type FieldValues } from "@/lib/core/fields/field-values";
import { readShownFields } from "@/lib/core/fields/read-fields";
import { transaction, type Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { rowId } from "@/lib/platform/fields";
import { parseChanges, writeValues, type ValueWrite } from "./write-values";

/* Each of these changes only the fields that it is given, and answers with what its writer sees. */

export const typedValues = z.record(z.string(), z.string().nullable());

export const saveOwnValuesInput = z.object({
  cycleId: rowId,
  programId: rowId.optional(),
  values: typedValues,
});
export const saveValuesInput = saveOwnValuesInput.extend({ applicantId: rowId });

type Request<Input extends z.ZodType> = z.infer<Input> & { actor: Actor };

/** For a use case that has admitted its actor as this viewer. */
export async function saveValuesAs(
  tx: Transaction,
  viewer: Viewer,
  request: ValueWrite & { actor: Actor; cycleId: string },
): Promise<FieldValues> {
  const { actor, cycleId, applicantId, programId } = request;
  const cycle = await lockCycle(tx, cycleId, viewer === "program" ? ["open"] : BEFORE_CLOSING);
  // What applicants say of themselves is part of what they applied with.
  if (viewer === "applicant") requireApplicationsOpen(cycle);
  const fields = await readShownFields(tx, cycleId, viewer);
  const read = async (): Promise<FieldValues> => {
    const row = programId
      ? await tx.application.findFirst({ where: { applicantId, programId } })
      : await tx.applicant.findFirst({ where: { id: applicantId } });
    return valuesOf(fields, found(row).fieldValues);
  };
  const before = await read();
  const values = parseChanges(fields, programId ? "application" : "applicant", request.values);
  await writeValues(tx, [{ applicantId, programId, values }]);
  const changed = Object.keys(values).filter(
    (key) => values[key] !== (valueOf(before, key) ?? null),
  );
  const after = await read();
  if (changed.length > 0) {
    const details = { applicantId, programId, fields: changed.join(", ") };
    await recordEvent(tx, { actor, cycleId, action: "values.changed", details });
  }
  return after;
}

/** The office fills an applicant's values, or with `programId` those of one application. */
export async function saveValues(request: Request<typeof saveValuesInput>): Promise<FieldValues> {
  const { actor, cycleId, applicantId } = request;
  authorise(actor, "change", cycleId);
  return transaction(async (tx) => {
    found(await tx.applicant.findFirst({ where: { id: applicantId, cycleId } }));
    return saveValuesAs(tx, "office", request);
  });
}

/** An applicant fills their own values, or with `programId` those of one application. */
export function saveOwnValues(request: Request<typeof saveOwnValuesInput>): Promise<FieldValues> {
  const where = ownApplicant(request.actor, request.cycleId);
  return transaction(async (tx) => {
    const { id } = found(await tx.applicant.findFirst({ where }));
    return saveValuesAs(tx, "applicant", { ...request, applicantId: id });
  });
}
