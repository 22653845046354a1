import { CsvError, parse } from "csv-parse/sync";
import { unguardFormula } from "@/lib/formats/guard-formula";
import { type Allowance, UnreadableFile } from "../limits";

const DELIMITERS = new Map([
  ["\t", "tabs"],
  [";", "semicolons"],
  [",", "commas"],
  ["|", "vertical bars"],
]);
const LINE_END = /\r\r\n|\r\n|\r|\n/;

/** Rows keep their places, empty ones included, so that numbers in messages are a spreadsheet's. */
export function parseCsv(
  source: string,
  allowance: Allowance,
): { rows: string[][]; separatedBy: string } {
  const declared = /^"?sep=(.)"?[,;\t]*(?=[\r\n])/i.exec(source);
  // MS-DOS programs end a file with Ctrl-Z.
  const end = source.endsWith("\x1a") ? -1 : undefined;
  const text = source.slice(declared?.[0].length, end);
  const delimiter = declared?.[1] ?? detectDelimiter(text);

  const lines = Math.max(occurrences(text, "\n"), occurrences(text, "\r"));
  allowance.spend("rows", lines);
  allowance.spend("cells", lines + occurrences(text, delimiter));

  const rows = split(text, delimiter);
  if (/[=']/.test(text)) {
    for (const row of rows) for (let at = 0; at < row.length; at++) row[at] = plainText(row[at]);
  }
  return { rows, separatedBy: DELIMITERS.get(delimiter) ?? `"${delimiter}"` };
}

function plainText(cell: string): string {
  // Exports write ="007" so that a spreadsheet keeps the zeros.
  return cell[0] === "=" ? cell.replace(/^="([^"]*)"$/, "$1") : unguardFormula(cell);
}

function split(text: string, delimiter: string): string[][] {
  // Without quotes there is nothing to parse, and splitting is several times as fast.
  if (!text.includes('"')) return text.split(LINE_END).map((line) => line.split(delimiter));
  const options = {
    delimiter,
    record_delimiter: ["\r\r\n", "\r\n", "\r", "\n"],
    relax_column_count: true,
    relax_quotes: true,
  };
  try {
    return parse(text, { ...options, trim: true });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === "CSV_QUOTE_NOT_CLOSED"
        ? "A quotation mark opens a cell and nothing closes it."
        : "Text follows a cell's closing quotation mark. Inside a cell, write each one twice.";
    throw new UnreadableFile(cause, Number(error.records) + 1);
  }
}

/** The one that occurs in most lines; commas lose a tie, since they also occur in names and numbers. */
function detectDelimiter(text: string): string {
  const lines = text
    .slice(0, 500_000)
    .replace(/"[^"]*"/g, "q")
    .split(LINE_END, 200)
    .filter((line) => line.trim() !== "");
  let best = { delimiter: ",", score: 0 };
  for (const delimiter of DELIMITERS.keys()) {
    const counts = lines.map((line) => occurrences(line, delimiter)).filter(Boolean);
    // A header has the delimiter too, so one missing from the top lines is part of the data.
    const atTop = lines.slice(0, 10).some((line) => line.includes(delimiter));
    const regular = counts.every((amount) => amount === counts[0]);
    const score = atTop ? counts.length + (regular ? 0.5 : 0) : 0;
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

function occurrences(text: string, character: string): number {
  const code = character.charCodeAt(0);
  let total = 0;
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) === code) total++;
  return total;
}
