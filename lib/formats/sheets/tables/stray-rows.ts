import type { Entry } from "../reading";
import { examples } from "../wording";
import { isNumeric } from "./numbers";
import type { Table } from "./table";

const SUMMARY =
  /^((grand|sub|overall)[ -]?)?(totals?|sum|average|mean|median|count)( (seats|places|capacity|score|applicants|students|\(?\d.*))?(:.*)?$/i;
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
/** Qualtrics puts a row of these under its header. */
const FORM_INTERNALS = '{"ImportId":';

const MOST_FOOTER_ROWS = 10;

interface Suspect {
  readonly row: number;
  /** The row's first cell, which would be read as an id. */
  readonly text: string;
  readonly isCertain: boolean;
}

/**
 * Takes totals and remarks out of the tables, where they would pass for members. A row stays if
 * anything else refers to it, since someone may really be called Sum.
 */
export function dropStrayRows(tables: readonly Table[], members: readonly Entry[]): void {
  const suspects = new Map(tables.map((table) => [table, findSuspects(table)]));
  const unheardOf = new Set([...suspects.values()].flat().map(({ text }) => text));
  for (const { id, name = id } of members) [id, name].forEach((text) => unheardOf.delete(text));
  for (const [table, found] of suspects) {
    if (unheardOf.size === 0) return;
    const suspected = new Set(found.map(({ row }) => row));
    for (const row of table.body) {
      if (suspected.has(row)) continue;
      for (const column of table.columns) unheardOf.delete(table.cell(row, column));
    }
    // A column headed "Total" is no more a member than such a row.
    for (const { text, field } of table.headings.filter(Boolean))
      if (!field) unheardOf.delete(text);
  }
  for (const [table, found] of suspects) {
    const strays = found.filter(({ text }) => unheardOf.has(text));
    if (strays.length > 0) drop(table, strays);
  }
}

function drop(table: Table, strays: readonly Suspect[]): void {
  const { findings, account } = table;
  const key = `remarks:${table.name}`;
  const texts = examples(strays.map(({ text }) => text));
  const rows =
    strays.length === 1
      ? `row ${strays[0].row + 1}`
      : `${strays.length} rows, from row ${strays[0].row + 1}`;
  const isCertain = strays.every((stray) => stray.isCertain);
  const answer = isCertain
    ? findings.given(key)
    : findings.ask(key, `What is in ${account.file}, ${rows}: ${texts}?`, {
        ignore: "A total or a remark: leave it out",
        read: "Part of the table: read it like the other rows",
      });
  if (answer === "read") return;
  const dropped = new Set(strays.map(({ row }) => row));
  table.body = table.body.filter((row) => !dropped.has(row));
  if (answer === undefined && !isCertain) return;
  findings.warnings.push(`${account.file}, ${rows}: left out ${texts} as a total or a remark.`);
}

function findSuspects(table: Table): Suspect[] {
  const suspects: Suspect[] = [];
  const { body } = table;
  let end = body.length;
  for (; end > 0 && body.length - end < MOST_FOOTER_ROWS; end--) {
    const suspect = asFooter(table, end - 1);
    if (!suspect) break;
    suspects.unshift(suspect);
  }
  const [first, second] = table.columns;
  const within = body.slice(0, end).filter((row, at) => {
    const text = table.cell(row, first);
    if (at === 0 && text.startsWith(FORM_INTERNALS)) return true;
    return (
      table.cell(row, second) === "" && REMARK.test(text) && filledCells(table, row).length === 1
    );
  });
  return [
    ...within.map((row) => ({ row, text: table.cell(row, first), isCertain: true })),
    ...suspects,
  ];
}

function asFooter(table: Table, at: number): Suspect | undefined {
  const row = table.body[at];
  const [text, ...others] = filledCells(table, row);
  // A star in front of a full row may only mark it.
  if (REMARK.test(text)) return { row, text, isCertain: others.length === 0 || /^\w/.test(text) };
  const above = table.body.slice(0, at);
  if (SUMMARY.test(text)) {
    // A workbook that a program wrote holds its formulas, but not their results.
    const typed = others.filter((cell) => !cell.startsWith("="));
    if (!typed.every(isNumeric)) return undefined;
    const mayBeName = /^(Sum|Mean|Count)$/.test(text);
    return {
      row,
      text,
      isCertain: !mayBeName && (typed.length === 0 || sumsUp(table, row, above)),
    };
  }
  if (others.length > 0 || at === 0 || text.includes("=")) return undefined;

  // Alone in its row, and much wordier than the cells above it.
  const column = table.columns.find((candidate) => table.cell(row, candidate) !== "");
  const wordCount = (cell: string): number => cell.split(" ").length;
  const usual = above.filter(
    (other) => table.columns.length === 1 || filledCells(table, other).length > 1,
  );
  const isSetApart = row > table.body[at - 1] + 1 && table.body[at - 1] - table.header === at;
  const margin = isSetApart ? 0 : 2;
  const standsOut =
    usual.length > 0 &&
    usual.every((other) => wordCount(table.cell(other, column)) + margin < wordCount(text));
  return standsOut ? { row, text, isCertain: false } : undefined;
}

/** Whether a number in the row is the sum, the mean or the count of what stands above it. */
function sumsUp(table: Table, row: number, above: readonly number[]): boolean {
  const rankers = new Set(above.map((other) => table.cell(other, table.columns[0]))).size;
  return table.columns.some((column) => {
    const numberIn = (at: number): number => parseFloat(table.cell(at, column).replace(",", "."));
    const numbers = above.map(numberIn).filter((number) => !Number.isNaN(number));
    const sum = numbers.reduce((total, number) => total + number, 0);
    const figures = [sum, sum / numbers.length, above.length, rankers];
    return figures.some((figure) => Math.abs(figure - numberIn(row)) < 0.051);
  });
}

function filledCells(table: Table, row: number): string[] {
  return table.columns.map((column) => table.cell(row, column)).filter(Boolean);
}
