import type { Report } from "@/lib/formats/sheets/reading";

export interface Tally {
  readonly subject: string;
  readonly added: number;
  readonly changed: number;
  readonly unchanged: number;
  /** The first few changes, in words. */
  readonly examples: readonly string[];
}

export interface Changes {
  readonly tallies: readonly Tally[];
  /** What the cycle holds afterwards. */
  readonly totals: {
    readonly applicants: number;
    readonly programs: number;
    readonly seats: number;
  };
  readonly cautions: readonly string[];
  /** Stands for every row to be written, so that what is applied is what was previewed. */
  readonly digest: string;
}

export interface Preview extends Report {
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
