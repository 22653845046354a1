// Pages import this file, so it must not reach the database.

import type { CycleKind } from "@/generated/prisma/enums";
import { isolate } from "../names";
import { capitalised, wordsOf, type Noun } from "./kinds";

type RankingSide = "applicant" | "program";
type Ties = Record<`${RankingSide}Ties`, boolean>;

/** What decides a cycle's words. Its row will do. */
export type Vocabulary = { kind: CycleKind } & Ties;
type Spoken = Vocabulary | { kind: CycleKind; rules: Ties };

/**
 * Puts our own text, written for a residency, into a cycle's words: "Add an applicant" becomes
 * "Add a student". Text from users must come as a value of a tagged template, which is left alone.
 */
export interface Say {
  (text: string | TemplateStringsArray, ...values: (string | number)[]): string;
  /** Without ties, "tier 2" is said as "second choice". Some sentences need more than that. */
  readonly hasTiers: boolean;
}

const CHOICE: Noun = { one: "choice", many: "choices", a: "a choice" };
const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const NOUNS = /\b(an? )?(applicant|program|institution|tier)(s?)\b/gi;
const NUMBERED_TIER = /\b(?:tier (\d+)|top tier)\b/gi;
const PLACED_AT = /\b(placed|a place) at\b/gi;

export function ordinal(position: number): string {
  const isTeen = Math.floor(position / 10) % 10 === 1;
  const ending = (!isTeen && ["th", "st", "nd", "rd"][position % 10]) || "th";
  return ORDINALS[position - 1] ?? `${position}${ending}`;
}

export function vocabularyOf(cycle: Spoken): Vocabulary {
  const { applicantTies, programTies } = "rules" in cycle ? cycle.rules : cycle;
  return { kind: cycle.kind, applicantTies, programTies };
}

function inCaseOf(original: string, text: string): string {
  return /^[A-Z]/.test(original) ? capitalised(text) : text;
}

/** `side` is the one whose lists the text speaks of. */
export function sayIn(cycle: Spoken, side: RankingSide = "applicant"): Say {
  const hasTiers = vocabularyOf(cycle)[`${side}Ties`];
  const nouns: Partial<Record<string, Noun>> = {
    ...wordsOf(cycle),
    tier: hasTiers ? undefined : CHOICE,
  };

  function reword(text: string): string {
    const numbered = hasTiers
      ? text
      : text
          .replace("a whole tier at once", "each choice in turn")
          .replace(NUMBERED_TIER, (whole, position = 1) =>
            inCaseOf(whole, `${ordinal(Number(position))} choice`),
          );
    const fitted = cycle.kind === "projects" ? numbered.replace(PLACED_AT, "$1 on") : numbered;
    return fitted.replace(NOUNS, (whole, article: string | undefined, word: string, plural) => {
      const noun = nouns[word.toLowerCase()];
      if (!noun) return whole;
      return inCaseOf(whole, (article ? noun.a : noun.one) + plural);
    });
  }

  function say(text: string | TemplateStringsArray, ...values: (string | number)[]): string {
    if (typeof text === "string") return reword(text);
    let [said, ours] = ["", text[0]];
    for (const [at, value] of values.entries()) {
      // A number stays with its sentence, for the sake of "tier 2".
      if (typeof value === "number") ours += value + text[at + 1];
      else [said, ours] = [said + reword(ours) + isolate(value), text[at + 1]];
    }
    return said + reword(ours);
  }

  return Object.assign(say, { hasTiers });
}

/** For the headings of exported files. Outside programs rely on a residency's, ties or not. */
export function headingsIn(cycle: Vocabulary): (heading: string) => string {
  const say = sayIn(cycle);
  return (heading) => (cycle.kind === "residency" ? heading : say(heading));
}
