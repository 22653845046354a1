import type { Party } from "./reading";

interface Role {
  readonly label: string;
  /** Whom it describes. For a table, whom each row or list belongs to. */
  readonly of?: Party;
  /** Whose rankings it holds. */
  readonly by?: Party;
  /** Its cells are also returned as they were written, among the `fields`. */
  readonly kept?: boolean;
  /** The one kind of table that has it. */
  readonly only?: string;
}

function roles<Name extends string>(table: Record<Name, Role>): Record<Name, Role> {
  return table;
}

export const TABLE_ROLES = roles({
  "applicant-rankings": {
    label: "Applicants' rankings of programs",
    of: "applicant",
    by: "applicant",
  },
  "program-rankings": { label: "Programs' rankings of applicants", of: "program", by: "program" },
  programs: { label: "A list of programs", of: "program" },
  applicants: { label: "A list of applicants", of: "applicant" },
  "exam-scores": { label: "One score for each applicant, used by every program", of: "applicant" },
  applications: { label: "Details of each application" },
  couples: { label: "Couples' joint rankings" },
  staff: { label: "A list of staff" },
  groups: { label: "Supervisors' or other shared limits" },
  "group-rankings": { label: "Supervisors' or other groups' rankings" },
  ignore: { label: "Something else: leave it out" },
});

/** To add one: a row here, its headings in guess/headings.ts, and a row in read/details.ts. */
export const COLUMN_ROLES = roles({
  applicant: { label: "Applicant", of: "applicant" },
  "applicant-name": { label: "Applicant's name", of: "applicant" },
  "first-name": { label: "First name", of: "applicant" },
  "last-name": { label: "Last name", of: "applicant" },
  email: { label: "Email address", of: "applicant" },
  program: { label: "Program", of: "program" },
  "program-name": { label: "Program's name", of: "program" },
  institution: { label: "Institution", of: "program" },
  capacity: { label: "Capacity", of: "program" },
  choice: { label: "Choice" },
  list: { label: "List of choices" },
  "applicant-rank": { label: "Rank given by the applicant", by: "applicant" },
  "applicant-score": { label: "Score given by the applicant", by: "applicant" },
  "applicant-value": { label: "Number given by the applicant", by: "applicant" },
  "program-rank": { label: "Rank given to the applicant", by: "program", kept: true },
  "program-score": { label: "Score given to the applicant", by: "program", kept: true },
  "program-value": { label: "Number given to the applicant", by: "program", kept: true },
  "minimum-score": { label: "Minimum score", of: "program", kept: true },
  city: { label: "City", of: "program" },
  description: { label: "Description", of: "program" },
  "reverts-to": { label: "Receiver of unfilled seats", of: "program" },
  latitude: { label: "Latitude" },
  longitude: { label: "Longitude" },
  timestamp: { label: "Time of the answer" },
  partner: { label: "Partner", only: "couples" },
  "partner-program": { label: "Partner's program", only: "couples" },
  "staff-name": { label: "Staff member's name", only: "staff" },
  "staff-role": { label: "Staff member's role", only: "staff" },
  trait: { label: "Qualifies for reserved seats", of: "applicant", kept: true },
  "reserved-seats": { label: "Reserved seats", of: "program" },
  "reserve-order": { label: "Order of reserved seats", of: "program" },
  unfilled: { label: "Rule for unfilled reserved seats", of: "program" },
  minimum: { label: "Minimum size", of: "program" },
  "last-tie": { label: "Rule for a tie at the last seat", of: "program" },
  group: { label: "Supervisor or other group", of: "program" },
  "group-limit": { label: "Shared limit", of: "program" },
  "group-name": { label: "Group's name", only: "groups" },
  within: { label: "Larger group", only: "groups" },
  other: { label: "Other detail", kept: true },
  ignore: { label: "Leave out" },
});

export const LAYOUTS = {
  rows: "one row for each",
  pairs: "one row for each rank",
  matrix: "a grid of numbers",
} as const;

export type TableRole = keyof typeof TABLE_ROLES;
export type ColumnRole = keyof typeof COLUMN_ROLES;
export type Layout = keyof typeof LAYOUTS;

export function isRole<Name extends string>(
  table: Record<Name, unknown>,
  name: string | undefined,
): name is Name {
  return name !== undefined && Object.hasOwn(table, name);
}

/** The choices of a question whose answer is one of these roles. */
export function labelsOf<Name extends string>(
  table: Record<Name, Role>,
  names: readonly NoInfer<Name>[],
): Partial<Record<Name, string>> {
  return Object.fromEntries(names.map((name) => [name, table[name].label])) as Record<Name, string>;
}
