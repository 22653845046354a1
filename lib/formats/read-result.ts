import { MarketError, quote } from "@/lib/matching/market-error";
import { type MechanismName, mechanismNames } from "@/lib/matching/mechanisms";
import type { Assignment, MatchResult } from "@/lib/matching/result";
import { decodeText } from "./decode-text";
import { parseJson } from "./parse-json";
import { inFile, type InputFile, refuseOversized } from "./parse-market";
import { readByApplicant } from "./sheets/read-by-applicant";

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
      : { status: "matched", assignments: readCsv(name, text), isComplete: false },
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

function readCsv(name: string, text: string): Assignment[] {
  const rows = readByApplicant(name, text, "program");
  if (rows) return rows.map(({ applicant, text }) => ({ applicant, program: text || null }));
  throw new MarketError(`not a result: expected JSON, or CSV with the header "applicant,program".`);
}
