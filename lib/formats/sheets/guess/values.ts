import type { Party } from "../reading";
import type { ColumnRole } from "../roles";
import type { Look } from "./look";

/** Columns that could hold a rank or a score, the most telling first. */
export function valueColumns(look: Look): number[] {
  return (["rank", "score", "value", "list"] as const).flatMap((field) => look.findAll(field));
}

/** The role of a column of this party's numbers: its heading may say which way they run. */
export function valueRole(look: Look, column: number, party: Party): ColumnRole {
  const { field, text } = look.headings[column];
  // An answer overrules a heading, except the one whose meaning our own format fixes.
  if (/^tier$/i.test(text)) return `${party}-rank`;
  if (look.context.findings.answers[`${party}-values`]) return `${party}-value`;
  if (
    field === "rank" &&
    /\b1 ?(=|is) ?(the )?(best|top|first|highest|most|favou?rite)/i.test(text)
  )
    return `${party}-rank`;
  // "Rank (5 = best)" and "Score (lower is better)" overturn the usual sense.
  const isExplained = /best|better|worst|high|low|most|least|=/i.test(text);
  return !isExplained && (field === "rank" || field === "score")
    ? `${party}-${field}`
    : `${party}-value`;
}
