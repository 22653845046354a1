import { isNumeric, shareOf } from "../cells/numbers";
import type { Grid } from "../grids/grid";
import type { Frame } from "../reading";
import { type Meaning, readHeading } from "./headings";

const NAMES_SOMEONE = new Set<Meaning | undefined>(["who", "id", "name", "email", "institution"]);

/** Where the table starts, supposing that it has a header. `told` is a row's number, or "none". */
export function findHeader(grid: Grid, isId: (text: string) => boolean, told?: string): Frame {
  const top = grid.top(20);
  if (told === "none" || top.length === 0) return { headerRows: [], firstRow: (top[0] ?? 0) + 1 };
  const rows = top.map((row) => grid.row(row));
  // Qualtrics puts a row of these under its headings.
  const internals = rows.findIndex(([first]) => first.startsWith('{"ImportId":'));
  const header =
    Number(told) || top[internals > 0 ? internals - 1 : headerAmong(rows, top, isId)] + 1;
  if (internals > 0 && header <= top[internals])
    return { headerRows: [header], firstRow: top[internals] + 2 };

  const at = top.indexOf(header - 1);
  const [upper = [], lower = [], ...below] = at < 0 ? [] : rows.slice(at);
  // SurveyMonkey writes a question once, and under it "Response" or the rows of its grid.
  const heads = (text: string, column: number): boolean =>
    /^(open-ended )?response$/i.test(text) ||
    (text !== "" &&
      !isNumeric(text) &&
      shareOf(
        below.flatMap((row) => row[column] || []),
        isNumeric,
      ) === 1);
  const isSurvey =
    lower.some((text) => /^open-ended response$/i.test(text)) ||
    (lower.filter(heads).length > 1 &&
      lower.every((text, column) => !isNumeric(text) || !upper[column]) &&
      lower.filter(isId).length !== 1);
  if (!isSurvey) return { headerRows: [header], firstRow: header + 1 };
  // Older Qualtrics files have a row of codes, and then every heading in full.
  const isFull = lower.every(Boolean) && upper.every(Boolean);
  return { headerRows: [...(isFull ? [] : [header]), top[at + 1] + 1], firstRow: top[at + 1] + 2 };
}

/** The first row that names two known columns or heads a matrix, or else the first that is no title. */
function headerAmong(rows: string[][], top: number[], isId: (text: string) => boolean): number {
  const cells = rows.map((row) => row.filter(Boolean));
  const widths = cells.map(({ length }) => length);
  const headingsAt = (at: number): ReturnType<typeof readHeading>[] =>
    cells[at].slice(0, 100).map(readHeading);
  const namesId = (at: number): boolean =>
    cells[at].slice(0, 100).some((text) => !isNumeric(text) && isId(text));
  const named = rows.findIndex((_, at) => {
    const known = headingsAt(at).filter(
      ({ field }) => field && field !== "aside" && field !== "timestamp",
    );
    const meanings = new Set(known.map(({ field, party }) => `${field} ${party}`));
    const isHeader = meanings.size >= 2 && known.some(({ field }) => NAMES_SOMEONE.has(field));
    // "University Hospital, City Hospital" reads like headings.
    return isHeader && (at === 0 || !namesId(at));
  });
  if (named >= 0) return named;

  const widest = widths.indexOf(Math.max(...widths));
  const isFirst = widths.slice(0, widest).every((_, at) => !namesId(at));
  if (headingsAt(widest)[0].field === "who" && isFirst && !isId(cells[widest][0])) return widest;
  const isRagged = new Set(widths.filter((width) => width > 2)).size > 1;
  const wide = widths.findIndex((width, at) => {
    if (widths[widest] === 1) return NAMES_SOMEONE.has(headingsAt(at)[0].field) && !namesId(at);
    // A matrix may leave its corner empty, and lists without a header have any length.
    if (width === widths[widest] || (width === widths[widest] - 1 && rows[at][0] === ""))
      return true;
    const isTitle = width === 1 || top[at + 1] !== top[at] + 1 || /:$/.test(rows[at][0]);
    return !isTitle && (isRagged || width > 2);
  });
  return Math.max(0, wide);
}
