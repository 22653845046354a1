import { CsvError, parse } from "csv-parse/sync";
import { MarketError, quote } from "@/lib/matching/market-error";
import { type MechanismName, mechanismNames } from "@/lib/matching/mechanisms";
import type { Assignment, MatchResult } from "@/lib/matching/result";
import { decodeText } from "./decode-text";
import { unguardFormula } from "./guard-formula";
import { parseJson } from "./parse-json";
import { inFile, type InputFile, refuseOversized } from "./parse-market";
import { readHeading } from "./sheets/tables/headings";

/** As much of a result as checking needs. Other solvers' files have only assignments. */
export interface ClaimedResult {
  readonly status: MatchResult["status"];
  readonly mechanism?: MechanismName;
  readonly assignments: readonly Assignment[];
  /** Whether the file is in our own format, which promises to name every applicant. */
  readonly isComplete: boolean;
}

/** Reads JSON in the result format, or CSV with the columns `applicant` and `program`. */
export function readResult({ name, bytes }: InputFile): ClaimedResult {
  refuseOversized(name, bytes.length);
  const { text } = decodeText(bytes);
  return inFile(name, () =>
    /^\s*[{[]/.test(text)
      ? readJson(parseJson(text))
      : { status: "matched", assignments: readCsv(text), isComplete: false },
  );
}

function readJson(value: unknown): ClaimedResult {
  const fields = Array.isArray(value) ? { assignments: value } : value;
  const { status = "matched", mechanism, assignments } = fields as Record<string, unknown>;
  if (status !== "matched" && status !== "none-exists" && status !== "not-found") {
    throw new MarketError(
      `"status" must be matched, none-exists or not-found, but is ${quote(status)}.`,
    );
  }
  if (!Array.isArray(assignments)) {
    throw new MarketError(`"assignments" must be a list, but is ${quote(assignments)}.`);
  }
  return {
    status,
    mechanism: mechanismNames.find((name) => name === mechanism),
    assignments: assignments.map(readAssignment),
    isComplete: !Array.isArray(value),
  };
}

function readAssignment(value: unknown, index: number): Assignment {
  const fields = (value ?? {}) as Record<string, unknown>;
  // Solvers that read .hrt write its ids as numbers.
  const [applicant, program] = [fields.applicant, fields.program].map((id) =>
    Number.isSafeInteger(id) ? String(id) : id,
  );
  if (typeof applicant !== "string") {
    throw new MarketError(
      `assignments[${index}].applicant: expected an id in quotes, but found ${quote(applicant)}.`,
    );
  }
  if (typeof program !== "string" && program !== null) {
    throw new MarketError(
      `assignments[${index}].program: expected an id in quotes or null, but found ${quote(program)}.`,
    );
  }
  return { applicant, program };
}

const DELIMITERS = [",", ";", "\t", "|"];
/** A title or a `sep=` line may stand above the header. */
const LINES_ABOVE_HEADER = 20;

/** Later columns are the office's own, and one such as "Student number" must not be taken for the id. */
const OUR_EXPORT = /^(student,project|candidate,program),name,email,(project|program) name,/;

function readCsv(text: string): Assignment[] {
  const { line: headerLine, delimiter, applicantAt, programAt } = findHeader(text);
  const assignments: Assignment[] = [];
  try {
    parse(text, {
      delimiter,
      from_line: headerLine + 1,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record: (row: string[], { lines }) => {
        const applicant = unguardFormula(row[applicantAt] ?? "");
        const program = unguardFormula(row[programAt] ?? "");
        if (applicant) assignments.push({ applicant, program: program || null });
        else if (program) throw new MarketError(`line ${lines}: the applicant is missing.`);
        return null;
      },
    });
  } catch (error) {
    throw error instanceof CsvError ? new MarketError(`not valid CSV: ${error.message}.`) : error;
  }
  return assignments;
}

function findHeader(text: string): {
  line: number;
  delimiter: string;
  applicantAt: number;
  programAt: number;
} {
  for (const [index, line] of text.split(/\r\n?|\n/, LINES_ABOVE_HEADER).entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = line.split(delimiter, 100).map((cell) => cell.replaceAll('"', "").trim());
      const [applicantAt, programAt] = OUR_EXPORT.test(cells.join())
        ? [0, 1]
        : [columnOf("applicant", cells), columnOf("program", cells)];
      if (applicantAt >= 0 && programAt >= 0)
        return { line: index + 1, delimiter, applicantAt, programAt };
    }
  }
  throw new MarketError(`not a result: expected JSON, or CSV with the header "applicant,program".`);
}

/** The column headed by the side's own name, or else by a synonym such as "Assigned project". */
function columnOf(side: "applicant" | "program", cells: readonly string[]): number {
  const exact = cells.findIndex((cell) => cell.toLowerCase() === side);
  if (exact >= 0) return exact;
  const headings = cells.map((cell) =>
    readHeading(cell.replace(/^(assigned|matched|allocated)/i, "")),
  );
  const columns = ["id", "who"].map((field) =>
    headings.findIndex((heading) => heading.side === side && heading.field === field),
  );
  return columns.find((column) => column >= 0) ?? -1;
}
