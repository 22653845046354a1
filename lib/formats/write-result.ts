import type { MatchResult } from "@/lib/matching/result";
import { guardFormula } from "./guard-formula";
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

/** `readResult` gives back exactly these ids. An unplaced applicant's program is empty. */
export function* resultCsvPieces({ assignments }: MatchResult): Generator<string> {
  yield "applicant,program\n";
  for (let from = 0; from < assignments.length; from += ROWS_PER_PIECE) {
    yield assignments
      .slice(from, from + ROWS_PER_PIECE)
      .map(({ applicant, program }) => `${cell(applicant)},${cell(program ?? "")}\n`)
      .join("");
  }
}

function cell(id: string): string {
  if (/^\w*$/.test(id)) return id;
  const text = guardFormula(id);
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
