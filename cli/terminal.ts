import type { Progress } from "@/lib/matching/solver";
import { formatCount } from "@/lib/matching/counts";

export const NEGATIVE_ANSWER = 1;
export const BAD_INPUT = 2;

/** A refusal that is shown as its message alone. */
export class UsageError extends Error {}

const CLEAR_LINE = "\r\x1b[K";
const QUIET_MILLISECONDS = 1000;
const MILLISECONDS_BETWEEN_LOGGED_LINES = 5000;

let shownLine = "";

/** Ids and names come from files, and must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

export function printNote(note: string): void {
  clearProgress();
  process.stderr.write(`${note.split("\n").map(printable).join("\n")}\n`);
}

export function printWarning(warning: string): void {
  printNote(`warning: ${warning}`);
}

export function printError(message: string): void {
  printNote(`error: ${message}`);
}

/** Silent for quick work; then one line that is redrawn, or an occasional line in a log. */
export function progressPrinter(): (progress: Progress) => void {
  let nextAt = Date.now() + QUIET_MILLISECONDS;
  return ({ stage, done, total }) => {
    if (Date.now() < nextAt) return;
    const counts = [done, total].filter((count) => count !== undefined).map(Math.round);
    const line = counts.length > 0 ? `${stage}: ${counts.map(formatCount).join(" of ")}` : stage;
    if (process.stderr.isTTY) redraw(line);
    else {
      printNote(line);
      nextAt = Date.now() + MILLISECONDS_BETWEEN_LOGGED_LINES;
    }
  };
}

/** For work that has no place in a log, such as reading: shown only on a terminal, once it is slow. */
export function showStage(line: string): void {
  const isSlow = 1000 * process.uptime() >= QUIET_MILLISECONDS;
  if (isSlow && process.stderr.isTTY && line !== shownLine) redraw(line);
}

function redraw(line: string): void {
  process.stderr.write(`${CLEAR_LINE}${printable(line)} (Ctrl-C cancels) `);
  shownLine = line;
}

export function clearProgress(): void {
  if (shownLine) process.stderr.write(CLEAR_LINE);
  shownLine = "";
}

/** Lines with their cells padded into columns. Columns named in `numeric` align to the right. */
export function* alignColumns(
  rows: readonly (readonly string[])[],
  numeric: readonly number[] = [],
): Generator<string> {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  for (const row of rows) {
    const cells = row.map((cell, column) =>
      numeric.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]),
    );
    yield `${cells.join("  ").trimEnd()}\n`;
  }
}
