import { MarketError, quote } from "@/lib/matching/market-error";
import type { Answer, AnswerName } from "@/lib/matching/refill/wave-record";
import { idFitterFor } from "./fit-result";
import { inFile, type MarketFile } from "./parse-market";
import { isNothing } from "./sheets/cells/numbers";
import { Findings } from "./sheets/findings";
import { openFiles } from "./sheets/grids/open-files";
import { type ApplicantRow, findByApplicant } from "./sheets/read-by-applicant";

type Ids = Record<"applicants" | "programs", { readonly ids: readonly string[] }>;

const HEADINGS = ["answer", "answers", "response", "reply", "decision"];
const WORDS: readonly (readonly [RegExp, AnswerName])[] = [
  [/^accept(s|ed)?$/i, "accept"],
  [/^wait(s|ing)?$/i, "wait"],
  [/^decline[sd]?$/i, "decline"],
];

/**
 * Reads `applicant,answer` from CSV or a workbook. An empty answer is none. A `program` column
 * names the place that each answer is for.
 */
export async function readAnswers(
  file: MarketFile & { readonly encoding?: string },
  market: Ids,
): Promise<Answer[]> {
  const findings = new Findings(file.encoding === undefined ? {} : { encoding: file.encoding });
  const grids = await openFiles([file], findings, false);
  const { problems, warnings } = findings.report();
  warnings.forEach((warning) => file.onWarning?.(warning));
  return inFile(file.name, () => {
    if (!grids)
      throw new MarketError(
        `${problems[0].row ? `row ${problems[0].row}: ` : ""}${problems[0].cause}`,
      );
    const tables = grids.flatMap((grid) =>
      HEADINGS.map((heading) => findByApplicant(grid, heading))
        .filter((rows) => rows !== undefined)
        .slice(0, 1),
    );
    if (tables.length === 0)
      throw new MarketError(`expected the headings "applicant" and "answer".`);
    if (tables.length > 1) throw new MarketError("several sheets hold answers. Keep one.");
    return toAnswers(tables[0], market);
  });
}

function toAnswers(rows: readonly ApplicantRow[], { applicants, programs }: Ids): Answer[] {
  const [applicantOf, programOf] = [idFitterFor(applicants.ids), idFitterFor(programs.ids)];
  const earlier = new Map<string, { answer: AnswerName; row: number }>();
  return rows.flatMap(({ applicant: written, text, row, cell }) => {
    const refuse = (cause: string): never => {
      throw new MarketError(`row ${row}: ${cause}.`);
    };
    if (isNothing(text)) return [];
    const applicant = applicantOf(written) ?? refuse(`unknown applicant ${quote(written)}`);
    const answer =
      WORDS.find(([word]) => word.test(text))?.[1] ??
      refuse(`expected accept, wait or decline, but found ${quote(text)}`);
    const first = earlier.get(applicant) ?? { answer, row };
    if (first.answer !== answer)
      refuse(`${quote(applicant)} answers ${answer}, but ${first.answer} in row ${first.row}`);
    earlier.set(applicant, first);
    const place = cell("program");
    const program =
      programOf(place) ??
      (isNothing(place) ? undefined : refuse(`unknown program ${quote(place)}`));
    return { applicant, answer, ...(program !== undefined && { program }) };
  });
}
