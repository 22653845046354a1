import type { FieldType } from "@/generated/prisma/enums";
import type { MailCount } from "@/lib/core/mail/count-audience";
import type { Report } from "@/lib/formats/sheets/reading";
import type { SeatCounts } from "@/lib/matching/usable-seats";

export interface Tally {
  readonly subject: string;
  /** Follows the subject, as it was written. */
  readonly name?: string;
  readonly added: number;
  readonly changed: number;
  readonly unchanged: number;
  /** The first few changes, in words. */
  readonly examples: readonly string[];
}

export interface Changes {
  readonly tallies: readonly Tally[];
  /** What the cycle holds afterwards. */
  readonly totals: SeatCounts & { readonly applicants: number; readonly programs: number };
  /** The rules that will be stored, in sentences. */
  readonly rules?: readonly string[];
  readonly cautions: readonly string[];
  /** Absent unless the cycle is open: only then is anyone told. */
  readonly mail?: MailCount & { readonly isAtMost: boolean };
  /** Stands for every row to be written, so that what is applied is what was previewed. */
  readonly digest: string;
}

export const AUDIENCES = {
  office: "Only the office",
  applicant: "The office and the person",
  programs: "The office and staff",
  everyone: "The office, the person and staff",
} as const;
export type Audience = keyof typeof AUDIENCES;

export const NEW_FIELDS: Record<FieldType, string> = {
  number: "A new field: number",
  yesNo: "A new field: yes or no",
  choice: "A new field: choice",
  text: "A new field: text",
  link: "A new field: link",
};

/** Where one column's values go, with the answers that change it. */
export interface ColumnField {
  readonly file: string;
  readonly heading: string;
  readonly answerKey: string;
  readonly answer: string;
  readonly options: readonly (readonly [value: string, label: string])[];
  /** Absent if it is not stored. Only that of a field without values can be changed. */
  readonly audience?: Audience;
  readonly audienceKey?: string;
}

export interface Preview extends Report {
  readonly columns?: readonly ColumnField[];
  /** The tables that were read as in an earlier import. */
  readonly recalled?: readonly string[];
  /** Absent while there is a problem or an open question. */
  readonly changes?: Changes;
}

/** In order. A preview ends after the second. */
export const STAGES = [
  "Reading the files",
  "Comparing with the cycle",
  "Saving people and programs",
  "Saving rankings",
  "Saving applications",
] as const;

export type Stage = (typeof STAGES)[number];

export function changesAnything({ tallies }: Changes): boolean {
  return tallies.some(({ added, changed }) => added + changed > 0);
}

/** Messages cut long cells short, which may leave half a character that PostgreSQL would refuse. */
export function storable(data: object): unknown {
  const text = JSON.stringify(data, (_, value) =>
    typeof value === "string" ? value.replace(/[\0\p{Cs}]/gu, "\uFFFD") : value,
  );
  return JSON.parse(text);
}
