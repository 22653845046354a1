// Forms import this file, so it must not reach the database.

import { z } from "zod";
import { FieldFiller, FieldSubject, FieldType } from "@/generated/prisma/enums";
import { checkbox, requiredText } from "@/lib/platform/fields";
import { NO, YES } from "./field-values";

export const MOST_FIELDS = 50;

export const fieldKey = z
  .string()
  .regex(/^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]{0,59}$/u, "Use up to 60 letters, digits, - and _.");

export const fieldDefinition = z.strictObject({
  key: fieldKey,
  label: requiredText(80),
  type: z.enum(FieldType, "Choose a type."),
  subject: z.enum(FieldSubject).default("applicant"),
  options: z.array(requiredText(120)).max(100, "Give at most 100 options.").default([]),
  filledBy: z.enum(FieldFiller).default("office"),
  seenByApplicant: checkbox.unwrap().default(true),
  seenByPrograms: checkbox,
});
export type FieldDefinition = z.infer<typeof fieldDefinition>;

/** A key made from a label, unlike those that are taken. */
export function keyFor(label: string, taken: readonly string[]): string {
  const words = label.toLowerCase().match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? ["field"];
  const stem = [...words.join("_")].slice(0, 50).join("");
  let key = stem;
  for (let number = 2; taken.includes(key); number++) key = `${stem}_${number}`;
  return key;
}

/** The values that a field can have, where they are few. */
export function optionsOf(field: Pick<FieldDefinition, "type" | "options">): string[] {
  return field.type === "yesNo" ? [YES, NO] : field.options;
}

/** What is wrong with a definition by itself, and in which of its parts. */
export function definitionFault(field: FieldDefinition): [string, keyof FieldDefinition] | null {
  const { type, options, filledBy } = field;
  if (type === "choice" && options.length === 0) return ["List what can be chosen.", "options"];
  if (type !== "choice" && options.length > 0) return ["Only a choice has options.", "options"];
  if (new Set(options.map((option) => option.toLowerCase())).size < options.length) {
    return ["An option is listed twice.", "options"];
  }
  if (filledBy === "program" && field.subject === "applicant") {
    return ["Staff can fill only a field that has one value for each application.", "filledBy"];
  }
  const fillerSees = filledBy === "program" ? "seenByPrograms" : "seenByApplicant";
  return filledBy === "office" || field[fillerSees]
    ? null
    : ["Whoever fills a field has to see it.", fillerSees];
}
