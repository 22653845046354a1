import type { ShownField } from "@/lib/core/fields/field-access";
import { parseValue } from "@/lib/core/fields/field-values";
import { inBatches } from "@/lib/platform/bulk";
import type { Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";

/** By field key. `null` removes a value, and a field that is left out keeps its own. */
export type ValueChanges = Record<string, string | null>;

/** For an applicant, or with `programId` for their application there. */
export interface ValueWrite {
  applicantId: string;
  programId?: string;
  values: ValueChanges;
}

/** Checks what was typed against the fields that its writer sees. Blank text removes a value. */
export function parseChanges(
  fields: readonly ShownField[],
  subject: ShownField["subject"],
  typed: ValueChanges,
): ValueChanges {
  const entries = Object.entries(typed).map(([key, text]) => {
    const refuse = (message: string): UserError => new UserError(message, `values.${key}`);
    const field = fields.find((each) => each.key === key);
    if (!field) throw refuse(`There is no field “${key.slice(0, 80)}”.`);
    if (!field.fillable) throw refuse(`“${field.label}” is not yours to fill.`);
    if (field.subject !== subject) {
      throw refuse(`“${field.label}” has one value for each ${field.subject}.`);
    }
    if (!text?.trim()) return [key, null];
    const parsed = parseValue(field, text.trim());
    if ("fault" in parsed) throw refuse(`${field.label}: ${parsed.fault}`);
    return [key, parsed.value];
  });
  return Object.fromEntries(entries);
}

/**
 * Merges parsed values into the stored ones, and says how many rows changed. The caller holds the
 * cycle's lock, names each row at most once, and records the event.
 */
export async function writeValues(
  tx: Transaction,
  writes: readonly ValueWrite[],
): Promise<{ applicants: number; applications: number }> {
  const applicants = await inBatches(
    writes.filter(({ programId }) => !programId),
    (json) => tx.$executeRaw`
      UPDATE "Applicant" a SET "fieldValues" = jsonb_strip_nulls(a."fieldValues" || w."values")
      FROM jsonb_to_recordset(${json}::jsonb) w("applicantId" text, "values" jsonb)
      WHERE a.id = w."applicantId"
        AND a."fieldValues" <> jsonb_strip_nulls(a."fieldValues" || w."values")`,
  );
  const applications = await inBatches(
    writes.filter(({ programId }) => programId),
    (json) => tx.$executeRaw`
      UPDATE "Application" x SET "fieldValues" = jsonb_strip_nulls(x."fieldValues" || w."values")
      FROM jsonb_to_recordset(${json}::jsonb) w("applicantId" text, "programId" text, "values" jsonb)
      WHERE x."applicantId" = w."applicantId" AND x."programId" = w."programId"
        AND x."fieldValues" <> jsonb_strip_nulls(x."fieldValues" || w."values")`,
  );
  return { applicants, applications };
}
