import { isNumeric } from "../cells/numbers";
import type { Findings } from "../findings";
import type { Grid } from "../grids/grid";
import type { View } from "../grids/view";
import type { Entry } from "../reading";
import { examples } from "../wording";
import { readHeading } from "./headings";

const SUMMARY =
  /^((grand|sub|overall)[ -]?)?(totals?|sum|average|mean|median|count|capacity|seats|places|quota)( (seats|places|capacity|score|applicants|students|\(?\d.*))?(:.*)?$/i;
const REMARK = new RegExp(
  [
    /^(report |file |data |last )?(exported|generated|printed|created|downloaded|updated|prepared)(:|$| (on|by|at|from|with)\b| \d)/,
    /^(notes?|source|key|legend|n\.?b\.?):/,
    /^page \d+( of \d+)?$/,
    /^\(?[\d,]+ (row|record|response|result|student|applicant)s?( \w+)?\)?\.?$/,
    /^end of (the )?(report|file|list|data|export|table)$/,
    /^(#+|\*+|\/\/|©) /,
    /^[-=_*`]{3,}/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "i",
);
const SEATS = /^(capacity|seats|places|quota)$/i;
const MOST_FOOTER_ROWS = 10;

interface Suspect {
  readonly row: number;
  /** The row's first cell, which would be read as an id. */
  readonly text: string;
  readonly isCertain: boolean;
}

/**
 * The totals and remarks of each table, which would pass for members. A row stays if anything else
 * refers to it, since someone may really be called Sum.
 */
export function findStrayRows(
  views: readonly View[],
  members: readonly Entry[],
  findings: Findings,
): Map<Grid, number[]> {
  const suspects = new Map(views.map((view) => [view, findSuspects(view)]));
  const unheardOf = new Set([...suspects.values()].flat().map(({ text }) => text));
  for (const { id, name = id } of unheardOf.size > 0 ? members : [])
    [id, name].forEach((text) => unheardOf.delete(text));
  for (const [{ grid, body, columns, headings }, found] of unheardOf.size > 0 ? suspects : []) {
    const suspected = new Set(found.map(({ row }) => row));
    const isSought = grid.texts.map((text) => unheardOf.has(text));
    for (const row of isSought.includes(true) ? body : [])
      for (const column of suspected.has(row) ? [] : columns)
        if (isSought[grid.code(row, column)]) unheardOf.delete(grid.cell(row, column));
    // A column headed "Total" is no more a member than such a row.
    for (const text of headings)
      if (unheardOf.has(text) && !readHeading(text).field) unheardOf.delete(text);
  }
  return new Map(
    [...suspects].map(([{ grid }, found]) => [
      grid,
      confirm(
        grid,
        found.filter(({ text }) => unheardOf.has(text)),
        findings,
      ),
    ]),
  );
}

function confirm({ source }: Grid, strays: readonly Suspect[], findings: Findings): number[] {
  if (strays.length === 0) return [];
  const key = `remarks:${source.name}`;
  const texts = examples(strays.map(({ text }) => text));
  const rows = `${strays.length > 1 ? `${strays.length} rows, from ` : ""}row ${strays[0].row + 1}`;
  const isCertain = strays.every((stray) => stray.isCertain);
  const answer = isCertain
    ? findings.given(key)
    : findings.ask(key, `What is in ${source.label}, ${rows}: ${texts}?`, {
        ignore: "A total or a remark: leave it out",
        read: "Part of the table: read it like the other rows",
      });
  if (answer === "read") return [];
  if (answer || isCertain)
    findings.warnings.push(`${source.label}, ${rows}: left out ${texts} as a total or a remark.`);
  return strays.map(({ row }) => row + 1);
}

function findSuspects(view: View): Suspect[] {
  const { body, grid } = view;
  const footer: Suspect[] = [];
  let end = body.length;
  for (; end > 0 && body.length - end < MOST_FOOTER_ROWS; end--) {
    const suspect = asFooter(view, end - 1);
    if (!suspect) break;
    footer.unshift(suspect);
  }
  const [first, second = first + 1] = view.columns;
  const within: Suspect[] = [];
  // A header of numbers may come again, or be what someone chose.
  const corner = /\p{L}/u.test(view.headings[first] ?? "") ? grid.code(view.header, first) : -1;
  for (let at = 0; at < end; at = skipFullRows(view, at + 1, corner)) {
    const row = body[at];
    const isEcho =
      grid.code(row, first) === corner && grid.row(row).join() === view.headings.join();
    if (isEcho) within.push({ row, text: grid.cell(row, first), isCertain: false });
    if (isEcho || (at > 0 && grid.code(row, second) !== 0)) continue;
    const lead = grid.cell(row, first);
    if (lead !== "" && !REMARK.test(lead) && !SEATS.test(lead)) continue;
    const [text, other] = grid.row(row).filter(Boolean);
    if (!other && REMARK.test(text)) within.push({ row, text, isCertain: true });
    // A matrix may start with a row of capacities.
    else if (other && SEATS.test(text) && mayHoldSeats(view) && isNumeric(other))
      within.push({ row, text, isCertain: false });
  }
  return [...within, ...footer];
}

/** Nearly every row has a second cell, and does not start as the header does. */
function skipFullRows({ body, grid, columns }: View, from: number, corner: number): number {
  const first = columns[0];
  const second = columns[1] ?? first + 1;
  let at = from;
  while (
    at < body.length &&
    grid.code(body[at], second) !== 0 &&
    grid.code(body[at], first) !== corner
  )
    at++;
  return at;
}

/** Whether a row called "Capacity" could belong to a matrix. */
function mayHoldSeats({ body, columns }: View): boolean {
  return body.length > 1 && columns.length > 2;
}

function asFooter(view: View, at: number): Suspect | undefined {
  const { body, grid, columns } = view;
  const row = body[at];
  const [text, ...others] = grid.row(row).filter(Boolean);
  // A star in front of a full row may only mark it.
  if (REMARK.test(text)) return { row, text, isCertain: others.length === 0 || /^\w/.test(text) };
  if (SEATS.test(text) && !mayHoldSeats(view)) return undefined;
  if (SUMMARY.test(text)) {
    // A workbook that a program wrote holds its formulas, but not their results.
    const typed = others.filter((cell) => !cell.startsWith("="));
    if (!typed.every(isNumeric)) return undefined;
    const mayBeData = /^(Sum|Mean|Count)$/.test(text) || SEATS.test(text);
    return { row, text, isCertain: !mayBeData && (typed.length === 0 || sumsUp(view, at)) };
  }
  if (others.length > 0 || at === 0 || text.includes("=")) return undefined;

  // Alone in its row, and much wordier than the cells above it.
  const column = grid.row(row).indexOf(text);
  const wordCount = (cell: string): number => cell.split(" ").length;
  const usual = [...body.subarray(Math.max(0, at - 1000), at)].filter(
    (other) => columns.length === 1 || grid.row(other).filter(Boolean).length > 1,
  );
  const isSetApart = row > body[at - 1] + 1 && body[at - 1] - view.header === at;
  const margin = isSetApart ? 0 : 2;
  const standsOut =
    usual.length > 0 &&
    usual.every((other) => wordCount(grid.cell(other, column)) + margin < wordCount(text));
  return standsOut ? { row, text, isCertain: false } : undefined;
}

/** Whether a number in the row is the sum, the mean or the count of what stands above it. */
function sumsUp({ body, grid, columns }: View, at: number): boolean {
  const above = [...body.subarray(0, at)];
  const rankers = new Set(above.map((row) => grid.code(row, columns[0]))).size;
  return columns.some((column) => {
    const numberIn = (row: number): number => parseFloat(grid.cell(row, column).replace(",", "."));
    const numbers = above.map(numberIn).filter((number) => !Number.isNaN(number));
    const sum = numbers.reduce((total, number) => total + number, 0);
    const figures = [sum, sum / numbers.length, above.length, rankers];
    return figures.some((figure) => Math.abs(figure - numberIn(body[at])) < 0.051);
  });
}
