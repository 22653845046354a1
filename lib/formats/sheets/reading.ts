import type { Couple, Location, Ranking } from "@/lib/matching/market";

export type Side = "applicant" | "program";

export const SIDES: readonly Side[] = ["applicant", "program"];

export function otherSide(side: Side): Side {
  return side === "applicant" ? "program" : "applicant";
}

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** An applicant or a program. What the files do not say is absent, which differs from empty. */
export interface Entry {
  readonly id: string;
  name?: string;
  ranking?: Ranking;
  location?: Location;
  email?: string;
  capacity?: number;
  institution?: string;
  city?: string;
  description?: string;
  /** Empty when the file says that there is none. */
  revertsTo?: string;
}

export interface StaffEntry {
  readonly institution: string;
  readonly email: string;
  readonly name?: string;
  readonly role?: "coordinator" | "director";
}

/** A market, or part of one, with what a cycle needs beyond the matching. */
export interface Contents {
  readonly applicants: readonly Entry[];
  readonly programs: readonly Entry[];
  readonly couples: readonly Couple[];
  readonly staff: readonly StaffEntry[];
}

/** Who is in the cycle that the files add to. */
export interface Known {
  readonly applicants: readonly Entry[];
  readonly programs: readonly Entry[];
  readonly institutions: readonly string[];
  /** The ids of those who have applied, by program id. */
  readonly applications: ReadonlyMap<string, readonly string[]>;
}

export interface Problem {
  readonly file?: string;
  /** As a spreadsheet shows them: rows from 1, columns from A. */
  readonly row?: number;
  readonly column?: string;
  readonly cause: string;
  readonly suggestion?: string;
}

export interface Question {
  /** Where the answer goes in `Answers`: the flag's name, then `:` and the sheet if it is about one. */
  readonly key: string;
  readonly prompt: string;
  readonly choices: readonly { readonly value: string; readonly label: string }[];
  /** Present once the question is settled. */
  readonly answer?: string;
}

export type Answers = Readonly<Record<string, string | undefined>>;

/** How one file or sheet was read. */
export interface SheetAccount {
  readonly file: string;
  readonly savedAs: string;
  readAs: string;
  readonly notes: string[];
  /** One ranker's first tiers, to be checked by eye. */
  sample?: {
    readonly ranker: string;
    readonly tiers: readonly { members: string[]; more: number; value?: number }[];
    readonly moreTiers: number;
  };
}

export interface Report {
  readonly sheets: readonly SheetAccount[];
  readonly questions: readonly Question[];
  /** The first few hundred; `problemCount` has them all. */
  readonly problems: readonly Problem[];
  readonly problemCount: number;
  readonly warnings: readonly string[];
}

export interface Reading extends Report {
  /** Absent while there is a problem or an open question. */
  readonly contents?: Contents;
}

export function describePlace({ file, row, column }: Problem): string {
  return [file, row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(", ");
}
