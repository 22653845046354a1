import {
  type IndexedMarket,
  NONE,
  type Placement,
  type IndexedSide,
} from "@/lib/matching/indexed-market";
import { firstNumberOf } from "@/lib/matching/numbered-side";
import type { MatchResult } from "@/lib/matching/result";
import { guardFormula } from "./guard-formula";
import { listResultColumns } from "./result-columns";
import { textOf } from "./utf8";
import { jsonList } from "./write-market";

/** One assignment or round to a line, after the fields that a reader looks at first. */
export function* resultJsonPieces({
  assignments,
  rounds,
  ...rest
}: MatchResult): Generator<string> {
  yield "{\n";
  for (const [key, value] of Object.entries(rest)) {
    if (value !== undefined) yield `  "${key}": ${JSON.stringify(value)},\n`;
  }
  yield* jsonList("assignments", assignments.length, (index) => assignments[index]);
  if (rounds) {
    yield ",\n";
    yield* jsonList("rounds", rounds.length, (index) => rounds[index]);
  }
  yield "\n}\n";
}

const ROWS_PER_PIECE = 4096;
const scratch = new Uint8Array(32 * ROWS_PER_PIECE);
const NOT_PLAIN = -1;
const ZERO = 0x30;
const COMMA = 0x2c;
const LINE_FEED = 0x0a;

/** `readResult` gives back exactly these ids. An unplaced applicant's program is empty. */
export function* resultCsvPieces(
  { applicants, programs }: IndexedMarket,
  placement: Placement = new Int32Array(),
  result?: Omit<MatchResult, "assignments">,
): Generator<string> {
  const columns = [...(result ? listResultColumns(result, () => applicants.ids[0]) : [])];
  yield `applicant,program${columns.map(([heading]) => `,${heading}`).join("")}\n`;
  const more = columns.map(([, values]) => values);
  for (let from = 0; from < placement.length; from += ROWS_PER_PIECE) {
    const rows = placement.subarray(from, from + ROWS_PER_PIECE);
    yield more.length > 0
      ? anyRows(applicants.ids, from, rows, programs.ids, more)
      : csvRows(applicants, from, rows, programs.ids);
  }
}

function anyRows(
  applicants: readonly string[],
  first: number,
  rows: Placement,
  programs: readonly string[],
  columns: readonly ReadonlyMap<string, string>[] = [],
): string {
  let text = "";
  for (let row = 0; row < rows.length; row++) {
    const id = applicants[first + row];
    text += `${cell(id)},${rows[row] === NONE ? "" : cell(programs[rows[row]])}`;
    for (const column of columns) text += column.has(id) ? `,${cell(column.get(id) ?? "")}` : ",";
    text += "\n";
  }
  return text;
}

/** Rows of plain ids are copied as bytes: a string for each would keep the collector busy. */
function csvRows(
  applicants: IndexedSide,
  first: number,
  rows: Placement,
  programs: readonly string[],
): string {
  const programAt = (row: number): string => (rows[row] === NONE ? "" : programs[rows[row]]);
  const firstNumber = firstNumberOf(applicants);
  let size = 0;
  for (let row = 0; row < rows.length && size !== NOT_PLAIN; row++) {
    size =
      firstNumber === undefined
        ? copyPlainCell(applicants.ids[first + row], size, COMMA)
        : writeNumber(firstNumber + first + row, size);
    if (size !== NOT_PLAIN) size = copyPlainCell(programAt(row), size, LINE_FEED);
  }
  if (size !== NOT_PLAIN) return textOf(scratch, 0, size);
  return anyRows(applicants.ids, first, rows, programs);
}

/** Past the end of the room nothing is written, and the cell that follows gives up. */
function writeNumber(number: number, from: number): number {
  let end = from + 1;
  for (let rest = number; rest > 9; rest = (rest / 10) | 0) end++;
  for (let rest = number, at = end; at > from; rest = (rest / 10) | 0)
    scratch[--at] = ZERO + (rest % 10);
  scratch[end] = COMMA;
  return end + 1;
}

/** Gives where the next cell starts, unless the id is long or has more than letters and digits. */
function copyPlainCell(id: string, from: number, separator: number): number {
  if (from + id.length >= scratch.length) return NOT_PLAIN;
  for (let at = 0; at < id.length; at++) {
    const code = id.charCodeAt(at);
    const lowered = code | 0x20;
    if (!(code >= 0x30 && code <= 0x39) && !(lowered >= 0x61 && lowered <= 0x7a)) return NOT_PLAIN;
    scratch[from + at] = code;
  }
  scratch[from + id.length] = separator;
  return from + id.length + 1;
}

function cell(id: string): string {
  if (/^\w*$/.test(id)) return id;
  const text = guardFormula(id);
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
