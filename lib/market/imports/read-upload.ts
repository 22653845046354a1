import { readMarket } from "@/lib/formats/read-market";
import { fromMarket } from "@/lib/formats/sheets/contents";
import { readSheets } from "@/lib/formats/sheets/read-sheets";
import type {
  Answers,
  Known,
  NamedFile,
  Contents,
  Reading,
  Report,
  SheetAccount,
} from "@/lib/formats/sheets/reading";
import { sampleOf } from "@/lib/formats/sheets/read/rankings";
import { MarketError } from "@/lib/matching/market-error";
import { countOf } from "@/lib/matching/counts";

export interface Upload extends Report {
  /** Absent while there is a problem or an open question. */
  readonly contents?: Contents;
  readonly reading?: Reading;
  readonly recalled?: readonly string[];
}

function isMarketFile({ name, bytes }: NamedFile): boolean {
  const start = Buffer.from(bytes.subarray(0, 100)).toString();
  return /\.(json|hrt)$/i.test(name) || /^\s*(\{|0\s*\n\d+\s*\n\d+\s*\n)/.test(start);
}

/** Spreadsheets are read together. JSON and .hrt hold a whole market, and are read only alone. */
export async function readUpload(
  files: readonly NamedFile[],
  answers: Answers,
  known: Known,
  saved?: Reading,
): Promise<Upload> {
  const markets = files.filter(isMarketFile);
  if (markets.length === 1 && files.length === 1) return readMarketFile(markets[0]);
  if (markets.length === files.length) {
    return refusal({
      cause: "Each of these files holds a whole match, with both sides and their lists.",
      suggestion: "Import one at a time.",
    });
  }
  const {
    sheets,
    questions,
    problems,
    problemCount,
    warnings,
    encoding,
    contents,
    reading,
    recalled,
  } = await readSheets(
    files.filter((file) => !markets.includes(file)),
    { answers, known, saved },
  );
  const leftOut = markets.map(
    ({ name }) =>
      `${name} holds a whole match and was left out. To import it instead, remove the other files.`,
  );
  return {
    sheets,
    questions,
    problems,
    problemCount,
    encoding,
    contents,
    reading,
    recalled,
    warnings: [...leftOut, ...warnings],
  };
}

function refusal(problem: Report["problems"][number]): Upload {
  return { sheets: [], questions: [], warnings: [], problems: [problem], problemCount: 1 };
}

function readMarketFile(file: NamedFile): Upload {
  const warnings: string[] = [];
  try {
    const contents = fromMarket(
      readMarket({ ...file, onWarning: (warning) => warnings.push(warning) }),
    );
    const { applicants, programs } = contents;
    const ranker = applicants.find(({ ranking = [] }) => ranking.length > 1) ?? applicants.at(0);
    const tiers = ranker?.ranking?.map((members) => ({ members })) ?? [];
    const account: SheetAccount = {
      file: file.name,
      savedAs: "One file with the whole match",
      readAs: `${countOf(applicants.length, "applicant")} and ${countOf(programs.length, "program")}, with their rankings`,
      notes: [],
      sample: ranker && sampleOf(ranker.name ?? ranker.id, tiers, (id) => id),
    };
    return { contents, sheets: [account], questions: [], warnings, problems: [], problemCount: 0 };
  } catch (error) {
    if (!(error instanceof MarketError)) throw error;
    return refusal({ cause: error.message });
  }
}
