// Pages import this file, so it must not reach the database.

import { isolate } from "../names";
import type { Organisation } from "../organisation/organisation";

export const PLACEHOLDERS = {
  name: "their name",
  cycle: "the cycle’s name",
  organisation: "your organisation’s name",
  place: "the name of their place",
  institution: "where that place is",
  result: "the result, with any deadline or exception",
};
export type Placeholder = keyof typeof PLACEHOLDERS;

/** A paragraph of its own in each letter. What stands there is ours, since it must be true. */
export const RESULT = "{result}";

interface TextKind {
  title: string;
  standard: string;
  placeholders: readonly Placeholder[];
  most: { characters: number; lines: number };
}

const COMMON = ["name", "cycle", "organisation"] as const;
/** With the longest signature and result, this much still fits on one page. */
const LETTER = { characters: 1200, lines: 14 };
export const MAIL = { placeholders: COMMON, most: { characters: 2000, lines: 30 } };

export const TEXTS = {
  placed: {
    title: "Letter when placed",
    standard: `Dear {name},\n\n${RESULT}\n\nCongratulations, and every good wish for the years ahead.`,
    placeholders: [...COMMON, "place", "institution", "result"],
    most: LETTER,
  },
  unplaced: {
    title: "Letter when unplaced",
    standard: `Dear {name},\n\n${RESULT}\n\nPlease contact us about what is open to you next.`,
    placeholders: [...COMMON, "result"],
    most: LETTER,
  },
  signature: {
    title: "Signature",
    standard: "The match office",
    placeholders: ["cycle", "organisation"],
    most: { characters: 200, lines: 4 },
  },
  // A standard message has only our own part.
  invitation: { title: "Invitation mail", standard: "", ...MAIL },
  opening: { title: "Opening mail", standard: "", ...MAIL },
  reminder: { title: "Reminder mail", standard: "", ...MAIL },
  result: { title: "Result mail", standard: "", ...MAIL },
} satisfies Record<string, TextKind>;

export type TextKey = keyof typeof TEXTS;
export type LetterKey = "placed" | "unplaced" | "signature";
export type MailKey = Exclude<TextKey, LetterKey>;
export type Texts = Record<TextKey, string>;

export const TEXT_KEYS = Object.keys(TEXTS) as TextKey[];

export function isLetterKey(key: TextKey): key is LetterKey {
  return key === "placed" || key === "unplaced" || key === "signature";
}

/** What a cycle's letters and messages have in common. */
export interface Stationery {
  cycleName: string;
  timeZone: string;
  organisation: Organisation;
  texts: Texts;
}

/** In one pass, so that a name that looks like a placeholder stays a name. */
export function fillIn(
  text: string,
  { cycleName, organisation }: Stationery,
  person: { name: string; place?: string; institution?: string },
): string {
  const values = new Map([
    ["name", person.name],
    ["place", person.place],
    ["institution", person.institution],
    ["cycle", cycleName],
    ["organisation", organisation.name || "the match office"],
  ]);
  return text.replace(/\{(\w+)\}/g, (whole, placeholder) =>
    isolate(values.get(placeholder) ?? whole),
  );
}

/** The office's own paragraphs, which stand above ours in a message to an applicant. */
export function ownParagraphs(stationery: Stationery, key: MailKey, name: string): string[] {
  const lines = stationery.texts[key].split("\n").filter(Boolean);
  return lines.map((line) => fillIn(line, stationery, { name }));
}
