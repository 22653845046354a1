import { type IndexedMarket, NONE, type Placement } from "@/lib/matching/indexed-market";
import type { MatchResult } from "@/lib/matching/result";
import { guardFormula } from "./guard-formula";
import { listResultColumns } from "./result-columns";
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
export function* resultCsvPieces(
  { applicants, programs }: IndexedMarket,
  placement: Placement = new Int32Array(),
  result?: Omit<MatchResult, "assignments">,
): Generator<string> {
  const columns = [...(result ? listResultColumns(result, () => applicants.ids[0]) : [])];
  yield `applicant,program${columns.map(([heading]) => `,${heading}`).join("")}\n`;
  const more = columns.map(([, values]) => values);
  const programCells = programs.ids.map((id) => `,${cell(id)}`);
  for (let from = 0; from < placement.length; from += ROWS_PER_PIECE) {
    let text = "";
    for (let row = from; row < Math.min(placement.length, from + ROWS_PER_PIECE); row++) {
      const id = applicants.ids[row];
      text += cell(id) + (placement[row] === NONE ? "," : programCells[placement[row]]);
      for (let at = 0; at < more.length; at++) text += `,${cell(more[at].get(id) ?? "")}`;
      text += "\n";
    }
    yield text;
  }
}

function cell(id: string): string {
  if (/^\w*$/.test(id)) return id;
  const text = guardFormula(id);
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
