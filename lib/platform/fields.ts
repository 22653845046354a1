import { z } from "zod";

/* Schemas for what people type. Forms send every value as text, and an empty field as "". */

const CONTROL_CHARACTERS = /[^\P{Cc}\t\r\n]|\p{Cs}/u;

export function optionalText(maxLength: number): z.ZodString {
  return (
    z
      .string("Fill in this field.")
      // A direction override that is left open would reverse the words of ours that follow.
      .overwrite((value) => value.replace(/[\u202A-\u202E\u2066-\u2069]/g, ""))
      .trim()
      .max(maxLength, `Use at most ${maxLength} characters.`)
      .refine((value) => !CONTROL_CHARACTERS.test(value), "Remove the control characters.")
  );
}

export function requiredText(maxLength: number): z.ZodString {
  return optionalText(maxLength).min(1, "Fill in this field.");
}

export const rowId = z.uuid("That is not a valid reference.");

export const emailAddress = requiredText(254)
  .toLowerCase()
  .pipe(z.email("Enter an email address, such as ana@example.org."));

export const checkbox = z.union([z.boolean(), z.stringbool()]).default(false);

function numberFromText(value: unknown): unknown {
  return typeof value === "string" && value.trim() !== "" ? Number(value) : value;
}

export function wholeNumber(min: number, max: number): z.ZodType<number> {
  const message = `Enter a whole number from ${min} to ${max.toLocaleString("en")}.`;
  return z.preprocess(numberFromText, z.int(message).min(min, message).max(max, message));
}

export function degrees(limit: number): z.ZodType<number> {
  const message = `Enter degrees from -${limit} to ${limit}, such as 42.36.`;
  return z.preprocess(numberFromText, z.number(message).min(-limit, message).max(limit, message));
}

export function blankAsNull<Value>(schema: z.ZodType<Value>): z.ZodType<Value | null> {
  return z.preprocess((value) => (value === "" ? null : value), schema.nullable()).default(null);
}
