import { lastTies } from "@/lib/matching/market";
import { MarketError, quote } from "@/lib/matching/market-error";
import { criterionNames, type MechanismName, mechanismNames } from "@/lib/matching/mechanisms";
import { isFields, isGiven, readOneOf } from "@/lib/matching/reading/fields";
import { sorted } from "@/lib/matching/refill/wave-record";
import type { Assignment, MatchResult } from "@/lib/matching/result";
import { decodeText } from "./decode-text";
import { parseJson } from "./parse-json";
import { inFile, type MarketFile, refuseOversized } from "./parse-market";
import { readIds, readWaveRecord } from "./read-wave";
import { ARRIVAL_COLUMN, RECORD_COLUMN } from "./result-columns";
import { type ApplicantRow, readByApplicant } from "./sheets/read-by-applicant";

/** What a result was made with, as far as judging it or refilling its seats needs. */
export type ResultSettings = Partial<
  Pick<MatchResult, "seed" | "lotteryPerProgram" | "criterion" | "lastTie">
>;

/** As much of a result as checking needs. Other solvers' files have only assignments. */
export interface ClaimedResult extends ResultSettings, Pick<MatchResult, "wave" | "closed"> {
  readonly status: MatchResult["status"];
  readonly mechanism?: MechanismName;
  readonly assignments: readonly Assignment[];
  /** Whether the file is in our own format, which promises to name every applicant. */
  readonly isComplete: boolean;
}

/** Reads JSON in the result format, or CSV with the columns `applicant` and `program`. */
export function readResult({ name, bytes, onWarning }: MarketFile): ClaimedResult {
  refuseOversized(name, bytes.length);
  const { text, encoding, assumed } = decodeText(bytes);
  if (assumed) onWarning?.(`${name} is not Unicode, and was read as ${encoding}.`);
  return inFile(name, () =>
    /^\s*[{[]/.test(text)
      ? readJson(parseJson(text))
      : { status: "matched", ...readCsv(name, text), isComplete: false },
  );
}

function readJson(value: unknown): ClaimedResult {
  const fields = Array.isArray(value) ? { assignments: value } : value;
  const {
    status = "matched",
    mechanism,
    assignments,
    seed,
    lotteryPerProgram,
    criterion,
    lastTie,
    wave,
    closed,
  } = fields as Record<string, unknown>;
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
    seed: typeof seed === "string" ? seed : undefined,
    lotteryPerProgram: lotteryPerProgram === true || undefined,
    criterion: criterionNames.find((name) => name === criterion),
    lastTie: isGiven(lastTie) ? readOneOf(lastTies, lastTie, () => "lastTie") : undefined,
    // Before any wave, the closed programs follow from the assignments.
    ...(isFields(wave) && readWave(wave, closed)),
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

function readWave(wave: unknown, closed: unknown): Pick<ClaimedResult, "wave" | "closed"> {
  return { wave: readWaveRecord(wave, () => "wave"), closed: readIds(closed, () => "closed") };
}

function readCsv(
  name: string,
  text: string,
): Pick<ClaimedResult, "assignments" | "wave" | "closed"> {
  const rows = readByApplicant(name, text, "program");
  if (!rows)
    throw new MarketError(
      `not a result: expected JSON, or CSV with the header "applicant,program".`,
    );
  return {
    assignments: rows.map(({ applicant, text }) => ({ applicant, program: text || null })),
    ...(rows[0]?.hasColumn(ARRIVAL_COLUMN) && readWaveColumns(rows)),
  };
}

/** Undoes `listResultColumns`. */
function readWaveColumns(rows: readonly ApplicantRow[]): Pick<ClaimedResult, "wave" | "closed"> {
  const filled = (heading: string): ApplicantRow[] => rows.filter(({ cell }) => cell(heading));
  const answers = filled("answer").map(({ applicant, text, cell }) => ({
    applicant,
    answer: cell("answer"),
    ...(cell("answer") === "accept" && { program: text }),
  }));
  const arrivals = filled(ARRIVAL_COLUMN).map(({ applicant, cell }) => ({
    applicant,
    wave: Number(cell(ARRIVAL_COLUMN)),
  }));
  const record = filled(RECORD_COLUMN).at(0)?.cell(RECORD_COLUMN);
  if (rows[0].hasColumn(RECORD_COLUMN) && !record)
    throw new MarketError(`the column ${RECORD_COLUMN} has lost its one cell.`);
  const { closed, ...rest } = Object(parseJson(record ?? "{}")) as Record<string, unknown>;
  const number = arrivals.reduce((latest, { wave }) => Math.max(latest, wave || 0), 1);
  return readWave(
    { number, ...rest, answers: sorted(answers), arrivals: sorted(arrivals) },
    closed,
  );
}
