// Pages import this file, so it must not reach the database.

import { isLetterKey, MAIL, RESULT, TEXTS, type Placeholder, type TextKey } from "./texts";

/** The addresses that let their holder in. Each ends in a long secret. */
const PERSONAL_LINK = /\/(setup|invitation|sign-\w+|reset-password|account)\b\S{0,40}[\w-]{40}/i;

function personalLinkFault(text: string): string | undefined {
  return PERSONAL_LINK.test(text)
    ? "Remove the personal link: whoever read this text could use it. Each message gets a link of its own."
    : undefined;
}

/** As it is stored, whatever line ends and stray spaces it was typed with. */
export function tidyText(text: string): string {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  return lines
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

function placeholderFault(
  text: string,
  placeholders: readonly Placeholder[],
  isMail: boolean,
): string | undefined {
  const known = placeholders.map((name) => `{${name}}`);
  const stray = text.match(/\{[^{}\n]{0,40}\}|[{}]/g)?.find((each) => !known.includes(each));
  if (!stray) return undefined;
  const choice = `This text can use ${known.join(", ")}.`;
  if (stray.length === 1) return `A “${stray}” has no partner. ${choice}`;
  if (isMail && [RESULT, "{place}", "{institution}"].includes(stray))
    return `${stray} cannot be used here: mail never tells a result. ${choice}`;
  if (isMail && /link|url/i.test(stray))
    return `${stray} is not needed: each person’s link is added below your text. ${choice}`;
  return `${stray} is not a placeholder here. ${choice}`;
}

/** Why the office's own words cannot go out by mail, if they cannot. */
export function faultInMail(text: string): string | undefined {
  return personalLinkFault(text) ?? placeholderFault(text, MAIL.placeholders, true);
}

/** Why a tidied text cannot be used, if it cannot. */
export function faultIn(key: TextKey, text: string): string | undefined {
  const { most, standard, placeholders } = TEXTS[key];
  if (text.length > most.characters)
    return `Use at most ${most.characters.toLocaleString("en")} characters. This has ${text.length.toLocaleString("en")}.`;
  const lines = text.split("\n");
  if (lines.length > most.lines) return `Use at most ${most.lines} lines, empty ones included.`;
  const fault = personalLinkFault(text) ?? placeholderFault(text, placeholders, !isLetterKey(key));
  if (fault) return fault;
  if (standard.includes(RESULT) && !(lines.includes(RESULT) && text.split(RESULT).length === 2))
    return `Keep ${RESULT} once, on a line of its own. The result, and any deadline or exception, are written there.`;
  return standard && !text ? "Fill in this field." : undefined;
}
