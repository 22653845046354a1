// The one gate that decides who sees and fills a field. Pages import it, so it must not reach the
// database.

import type { Field } from "@/generated/prisma/client";
import type { FieldValues } from "./field-values";

/** The part in which someone reads or writes. An administrator on a program's page is `program`. */
export type Viewer = Field["filledBy"];

/** A field as one viewer knows it. */
export interface ShownField extends Pick<Field, "key" | "label" | "subject" | "type" | "options"> {
  filledBy: Viewer;
  /** Whether this viewer may fill it. */
  fillable: boolean;
}

export function sees(
  viewer: Viewer,
  field: Pick<Field, "seenByApplicant" | "seenByPrograms">,
): boolean {
  if (viewer === "office") return true;
  return viewer === "applicant" ? field.seenByApplicant : field.seenByPrograms;
}

/** The fields that a viewer sees. The office may correct what others fill. */
export function shownTo(viewer: Viewer, fields: readonly Field[]): ShownField[] {
  return fields
    .filter((field) => sees(viewer, field))
    .map(({ key, label, subject, type, options, filledBy }) => ({
      key,
      label,
      subject,
      type,
      options,
      filledBy,
      fillable: viewer === "office" || viewer === filledBy,
    }));
}

/** Of the stored `fieldValues` of an applicant or an application, or both, those of these fields. */
export function valuesOf(fields: readonly { key: string }[], ...stored: unknown[]): FieldValues {
  const keys = new Set(fields.map(({ key }) => key));
  const entries = stored.flatMap((values) => Object.entries((values ?? {}) as FieldValues));
  return Object.fromEntries(entries.filter(([key]) => keys.has(key)));
}
