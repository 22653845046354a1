// Forms and the editor import this file, so it must not reach the database.

import Big from "big.js";
import type { Field } from "@/generated/prisma/client";

/** By field key, each in the one spelling that `parseValue` gives. A missing value has no entry. */
export type FieldValues = Readonly<Record<string, string>>;

export const YES = "yes";
export const NO = "no";

const MOST_CHARACTERS = 2000;
const DECIMAL = /^[-+]?(\d{1,30}(\.\d{0,30})?|\.\d{1,30})$/;

export function valueOf(values: FieldValues, key: string): string | undefined {
  return Object.hasOwn(values, key) ? values[key] : undefined;
}

/** Without rounding, so that `1.50` and `1.5` are stored alike. */
export function parseDecimal(text: string): string | undefined {
  return DECIMAL.test(text) ? new Big(text.replace("+", "")).plus(0).toFixed() : undefined;
}

type Parsed = { value: string } | { fault: string };

/** For text that is trimmed and not empty. A fault is a sentence for whoever typed it. */
export function parseValue(field: Pick<Field, "type" | "options">, text: string): Parsed {
  const accept = (value: string | undefined, fault: string): Parsed =>
    value === undefined ? { fault } : { value };
  if (text.length > MOST_CHARACTERS) return { fault: `Use at most ${MOST_CHARACTERS} characters.` };
  if (/[^\P{Cc}\t\r\n]|\p{Cs}/u.test(text)) return { fault: "Remove the control characters." };
  const lowered = text.toLowerCase();
  switch (field.type) {
    case "number":
      return accept(parseDecimal(text), "Enter a number, such as 87.5.");
    case "yesNo":
      if (/^(yes|y|true|1)$/.test(lowered)) return { value: YES };
      return accept(/^(no|n|false|0)$/.test(lowered) ? NO : undefined, "Enter yes or no.");
    case "choice":
      return accept(
        field.options.find((option) => option.toLowerCase() === lowered),
        `Enter one of: ${field.options.join(", ")}.`,
      );
    case "link":
      return accept(
        /^https?:\/\/\S+$/i.test(text) && URL.canParse(text) ? text : undefined,
        "Enter an address that starts with https://.",
      );
    case "text":
      return { value: text };
  }
}
