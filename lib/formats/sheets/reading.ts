import type {
  Applicant,
  Couple,
  Group,
  Program,
  ReserveOrder,
  Reserves,
} from "@/lib/matching/market";
import type { Mark } from "./cells/numbers";
import type { ColumnRole, Layout, TableRole } from "./roles";

export type Party = "applicant" | "program";

export const PARTIES: readonly Party[] = ["applicant", "program"];

export function otherParty(party: Party): Party {
  return party === "applicant" ? "program" : "applicant";
}

/** How some files are to be read. `guess/` proposes one, people correct it, and `read/` obeys it. */
export interface Reading {
  readonly tables: readonly TableReading[];
  readonly answers: Answers;
}

/** Where a table lies in its sheet. Rows and columns count from 1. */
export interface Frame {
  /** A survey may spread its headings over two rows, and a table may have none. */
  readonly headerRows: readonly number[];
  readonly firstRow: number;
  /** Totals and remarks. */
  readonly skippedRows?: readonly number[];
  /** The sheet's columns, from `firstRow` down, are the table's rows. */
  readonly turned?: boolean;
  /** In a turned table, the column that holds the headings. */
  readonly labelColumn?: number;
}

export interface TableReading extends Frame {
  readonly name: string;
  readonly holds: TableRole;
  readonly layout: Layout;
  /** R's habit: "3" and "V3" both mean the third member. */
  readonly byNumber?: boolean;
  readonly columns: readonly ColumnReading[];
}

export interface ColumnReading {
  readonly heading: string;
  readonly role: ColumnRole;
  /** Set on the column that says whom a row is about. */
  readonly key?: boolean;
  /** For a choice: the lowest is best, and equal ones tie. */
  readonly position?: number;
  /** In a matrix: whom the column is about. */
  readonly member?: string;
  /** The key of the field that a cycle stored it in, or "" for none. */
  readonly field?: string;
}

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Reserved seats, as a number or as a part of the capacity. */
export type Share = { readonly seats: number } | { readonly percent: number };

type InMarket = Omit<Applicant & Program, "id" | "reserves">;

/**
 * An applicant or a program. What the files do not say is absent, which differs from empty:
 * an empty `revertsTo` says that there is none.
 */
export type Entry = { -readonly [Key in keyof InMarket]?: InMarket[Key] } & {
  readonly id: string;
  email?: string;
  institution?: string;
  city?: string;
  description?: string;
  minimumScore?: number;
  /** By trait. */
  reserved?: Map<string, Share>;
  reserveOrder?: ReserveOrder;
  unfilled?: Reserves["unfilled"];
};

export interface StaffEntry {
  readonly institution: string;
  readonly email: string;
  readonly name?: string;
  readonly role?: "coordinator" | "director";
}

/** A score, a trait or a column without a role, exactly as written. A cell about a pair names both. */
export interface Field {
  readonly file: string;
  readonly savedAs: string;
  readonly letter: string;
  readonly heading: string;
  readonly role: ColumnRole;
  /** The key of the answer that changes its role. */
  readonly roleKey: string;
  /** For scores. `sign` is 1 where the lowest is best, and -1 where the highest is. */
  readonly scale?: { readonly sign: 1 | -1; readonly dropsZero: boolean; readonly mark: Mark };
  /** It is from a table of programs' rankings. */
  readonly isList: boolean;
  readonly cells: readonly (Partial<Record<Party, string>> & { text: string; row: number })[];
  readonly place: (row: number) => Omit<Problem, "cause">;
}

/** A market, or part of one, with what a cycle needs beyond the matching. */
export interface Contents {
  readonly applicants: readonly Entry[];
  readonly programs: readonly Entry[];
  readonly couples: readonly Couple[];
  readonly groups?: readonly Group[];
  readonly staff: readonly StaffEntry[];
  /** Absent for JSON and `.hrt`. */
  readonly fields?: readonly Field[];
  /** For a cycle: programs without a list take all who choose them. */
  readonly takesEveryone?: boolean;
}

/** Who is in the cycle that the files add to. */
export interface Known {
  readonly applicants: readonly Entry[];
  readonly programs: readonly Entry[];
  readonly institutions: readonly string[];
  /** The ids of those who have applied, by program id. */
  readonly applications: ReadonlyMap<string, readonly string[]>;
  /** Whether its programs have a way to choose without lists. */
  readonly choosesByRule?: boolean;
  /** The labels of its fields. */
  readonly fields?: readonly string[];
  /** What its seats can be reserved for. */
  readonly traits?: readonly string[];
}

export interface Problem {
  readonly file?: string;
  /** As a spreadsheet shows them: rows from 1, columns from A. */
  readonly row?: number;
  readonly column?: string;
  readonly cause: string;
  readonly suggestion?: string;
  /** An answer that would mend it. The label completes "To …". */
  readonly fix?: { readonly key: string; readonly value: string; readonly label: string };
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

/** One ranker's first tiers, to be checked by eye. */
export interface Sample {
  /** Empty for the order that one score for each applicant gives. */
  readonly ranker: string;
  readonly tiers: readonly { members: string[]; more: number; value?: number }[];
  readonly moreTiers: number;
}

/** How one file or sheet was read. */
export interface SheetAccount {
  readonly file: string;
  readonly savedAs: string;
  readAs: string;
  readonly notes: string[];
  sample?: Sample;
  /** Where applicants' choices have scores beside them: the top of the order that those give. */
  order?: Sample;
  outline?: Outline;
}

/** The top of a table beside its reading, for people to correct. */
export interface Outline extends Omit<TableReading, "columns"> {
  /** Each with the key of the answer that changes its role. */
  readonly columns: readonly (ColumnReading & { letter: string; answerKey: string })[];
  readonly moreColumns: number;
  readonly rows: readonly { label: string; cells: readonly string[] }[];
}

export interface Report {
  readonly sheets: readonly SheetAccount[];
  readonly questions: readonly Question[];
  /** The first few hundred; `problemCount` has them all. */
  readonly problems: readonly Problem[];
  readonly problemCount: number;
  readonly warnings: readonly string[];
  /** The one used for files that are not Unicode, if there are any. */
  readonly encoding?: string;
}

export function describePlace({ file, row, column }: Problem): string {
  return [file, row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(", ");
}
