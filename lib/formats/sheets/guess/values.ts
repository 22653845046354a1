import { parseOrdinal } from "../cells/numbers";
import type { ColumnReading, Party } from "../reading";
import { COLUMN_ROLES, type ColumnRole } from "../roles";
import { examples } from "../wording";
import { mentions, readHeading } from "./headings";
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

/** An applicant's own ranks start from 1, whoever they are. */
export function startsAtOne({ view }: Look, column: number, applicant: number): boolean {
  const { grid, body } = view;
  const firsts = new Set<number>();
  const all = new Set<number>();
  const ones = new Set(
    view.distinct([column]).filter((code) => parseOrdinal(grid.texts[code]) === 1),
  );
  for (const row of body) {
    all.add(grid.code(row, applicant));
    if (ones.has(grid.code(row, column))) firsts.add(grid.code(row, applicant));
  }
  return firsts.size >= all.size * 0.9;
}

/** On the import page, calling a column a score does not say which way it runs: grades may be either. */
export function withBestEnd(look: Look, reading: ColumnReading, column: number): ColumnReading {
  const { view, context } = look;
  const { heading, role, member } = reading;
  const { by } = COLUMN_ROLES[role];
  if (!context.isForCycle || !by || role !== `${by}-score` || member !== undefined) return reading;
  // After the question about such a heading, choosing this role corrects the answer.
  const wasAsked =
    readHeading(heading).field === "value" && context.findings.answers[`${by}-values`];
  if (
    wasAsked ||
    context.recalled?.[column]?.role === role ||
    mentions(heading, /^(scores?|points?)$/)
  )
    return reading;
  const end = context.findings.ask(
    `best-end:${view.columnKey(column)}`,
    `In ${view.grid.source.label}, ${look.title(column)} holds ${examples([...new Set(view.sample(column))].slice(0, 3))}. Which end is best?`,
    { score: "The highest is best", rank: "The lowest is best" },
  );
  return end === "rank" ? { ...reading, role: `${by}-rank` } : reading;
}
