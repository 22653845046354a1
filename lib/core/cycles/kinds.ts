// Pages import this file, so it must not reach the database.

import type { CycleKind } from "@/generated/prisma/enums";

/** In lower case, as in the middle of a sentence. */
export interface Noun {
  readonly one: string;
  readonly many: string;
  /** With "a" or "an". */
  readonly a: string;
}

/** What a kind of cycle calls those who take part, on pages, in mail and in exports. */
export interface Words {
  readonly applicant: Noun;
  readonly program: Noun;
  readonly institution: Noun;
}

function noun(article: "a" | "an", one: string): Noun {
  return { one, many: `${one}s`, a: `${article} ${one}` };
}

const WORDS: Readonly<Record<CycleKind, Words>> = {
  residency: {
    applicant: noun("an", "applicant"),
    program: noun("a", "program"),
    institution: noun("an", "institution"),
  },
  admissions: {
    applicant: noun("a", "candidate"),
    program: noun("a", "program"),
    institution: noun("a", "college"),
  },
  projects: {
    applicant: noun("a", "student"),
    program: noun("a", "project"),
    institution: noun("a", "supervisor"),
  },
};

export function wordsOf({ kind }: { kind: CycleKind }): Words {
  return WORDS[kind];
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
