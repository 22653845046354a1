import { otherParty, type Party, type TableReading } from "../reading";
import { COLUMN_ROLES, labelsOf, TABLE_ROLES } from "../roles";
import { mentions, partyInName } from "./headings";
import type { Look } from "./look";

/** Whether the table gives this party's lists, or for programs the scores that make them. */
export function givesLists(
  { holds, columns }: Pick<TableReading, "holds" | "columns">,
  party: Party,
): boolean {
  return (
    TABLE_ROLES[holds].by === party || columns.some(({ role }) => COLUMN_ROLES[role].by === party)
  );
}

export function hasCapacities({ columns, holds }: TableReading): boolean {
  return holds !== "groups" && columns.some(({ role }) => role === "capacity");
}

/** "project_preferences" may be the projects' own, or the students' preferences for projects. */
export function partyByName(look: Look, leading: Party | undefined): Party | undefined {
  const named = partyInName(look.name);
  const hasCounterpart = look.context.others.some(
    ({ name }) =>
      named &&
      partyInName(name) === otherParty(named) &&
      mentions(name, /^(rank|pref|choice|score|rating)/),
  );
  return named === leading || hasCounterpart || /^\w+-rankings\b/.test(look.name)
    ? named
    : undefined;
}

/** Whose rankings these are. While that is an open question, they pass for the applicants'. */
export function whose(look: Look, guess: Party | undefined): Party {
  const { holds } = look.context;
  if (!holds && !guess) {
    const labels = labelsOf(TABLE_ROLES, ["applicant-rankings", "program-rankings", "ignore"]);
    look.ask("sheet", "Whose rankings are in {}?", labels);
  }
  return (holds && TABLE_ROLES[holds].by) ?? guess ?? "applicant";
}
