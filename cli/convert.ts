import { writeFileSync } from "node:fs";
import { splitTraits } from "@/lib/formats/sheets/cells/traits";
import { fromMarket } from "@/lib/formats/sheets/contents";
import { LOCAL_LIMITS, MAX_TEXT_LENGTH } from "@/lib/formats/sheets/limits";
import type { Contents, Entry } from "@/lib/formats/sheets/reading";
import { quote } from "@/lib/formats/sheets/wording";
import { toTables } from "@/lib/formats/sheets/writing/write-sheets";
import { marketPieces } from "@/lib/formats/write-market";
import { writeWorkbook } from "@/lib/formats/workbook/write-workbook";
import type { OutputTable, Rows } from "@/lib/formats/write-table";
import { outlineOf } from "@/lib/matching/indexed-market";
import { countOf } from "@/lib/matching/counts";
import { checkOutput, explained } from "./files";
import { isSpreadsheetPath, loadMarket } from "./load-market";
import { loadSheets } from "./load-sheets";
import { formatOfPath } from "./options";
import type { ReadingOptions } from "./reading-options";
import { printNote, printWarning, UsageError } from "./terminal";
import { writeFolder, writeMarketFile } from "./write-market-files";

type Format = "json" | "hrt" | "csv" | "xlsx";

interface ConvertOptions extends ReadingOptions {
  readonly format?: Format;
  readonly out?: string;
}

export async function convert(
  path: string,
  target: string | undefined,
  options: ConvertOptions,
): Promise<void> {
  if (target !== undefined && options.out !== undefined)
    throw new UsageError("Name the output once.");
  const named = target ?? options.out;
  const out = named === "-" ? undefined : named;
  const format = options.format ?? formatFor(out);
  if (format !== "csv") checkOutput(out, path);
  if (out === undefined && (format === "csv" || format === "xlsx")) {
    throw new UsageError(`Name the ${format === "csv" ? "folder" : "workbook"} to write.`);
  }

  const read = isSpreadsheetPath(path) ? await loadSheets(path, options) : undefined;
  const market = read?.market ?? (await loadMarket(path, options));
  const contents = withDetails(fromMarket(outlineOf(market)), read?.details);
  if (out === undefined || format === "json" || format === "hrt") {
    const text = format === "hrt" ? "hrt" : "json";
    await writeMarketFile(out, marketPieces(market, text));
    warnOfLosses(contents, text);
  } else {
    refuseWhatSheetsCannotHold(contents);
    const tables = toTables(contents, market);
    await (format === "csv" ? writeFolder(out, path, tables) : writeXlsx(out, tables));
  }
  const { applicants, programs } = contents;
  if (out !== undefined)
    printNote(
      `Wrote ${countOf(applicants.length, "applicant")} and ${countOf(programs.length, "program")} to ${out}.`,
    );
}

/** Adds what spreadsheets say beyond the market, such as email addresses. */
function withDetails(market: Contents, read?: Contents): Contents {
  if (!read) return market;
  const [applicants, programs] = (["applicants", "programs"] as const).map((side) => {
    const details = new Map(read[side].map((entry) => [entry.id, entry]));
    return market[side].map((entry) => ({ ...details.get(entry.id), ...entry }));
  });
  return { ...market, applicants, programs, staff: read.staff };
}

function formatFor(out: string | undefined): Format {
  if (out === undefined) return "json";
  const format = formatOfPath(out, ["json", "hrt", "xlsx"]);
  if (format || !/\.(csv|tsv|txt|xls|ods)$/i.test(out)) return format ?? "csv";
  throw new UsageError(
    `Cannot write ${out}. Name a .json, .hrt or .xlsx file, or a folder: as CSV, a market is several files.`,
  );
}

function warnOfLosses({ applicants, programs, staff }: Contents, format: "json" | "hrt"): void {
  const fields: [keyof Entry, string][] = [
    ["email", "email addresses"],
    ["institution", "institutions"],
    ["city", "cities"],
    ["description", "descriptions"],
  ];
  if (format === "hrt") fields.unshift(["name", "names"], ["location", "locations"]);
  const members = [...applicants, ...programs];
  const lost = fields
    .filter(([field]) => members.some((member) => member[field] !== undefined))
    .map(([, noun]) => noun);
  if (format === "hrt" && applicants.some((each) => "traits" in each)) lost.push("traits");
  if (staff.length > 0) lost.push("staff");
  if (lost.length > 0)
    printWarning(`.${format} has no place for these, which were left out: ${lost.join(", ")}.`);
}

function refuseWhatSheetsCannotHold({ applicants, programs, groups = [] }: Contents): void {
  const traits = new Set([
    ...applicants.flatMap((applicant) => applicant.traits ?? []),
    ...programs.flatMap(({ reserved }) => [...(reserved?.keys() ?? [])]),
  ]);
  const odd = [...traits].find((trait) => splitTraits(trait)[0] !== trait);
  if (odd !== undefined) {
    throw new UsageError(
      `A spreadsheet cannot keep the trait ${quote(odd)}, which would be read as several or as none. Use JSON.`,
    );
  }
  const labels = [...groups, ...[...traits].map((id) => ({ id }))] as Entry[];
  for (const { id, name = "" } of [...applicants, ...programs, ...labels]) {
    if (id !== id.trim() || /[\p{Cc}\u200B\u2060\uFEFF]/u.test(id)) {
      throw new UsageError(
        `A spreadsheet cannot keep the id ${quote(id)}, which has a space at one end or an invisible character. Use JSON.`,
      );
    }
    if (Math.max(id.length, name.length) > MAX_TEXT_LENGTH) {
      throw new UsageError(
        `In spreadsheets, ids and names have at most ${MAX_TEXT_LENGTH} characters, and ${quote(id)} has more. Use JSON.`,
      );
    }
  }
}

async function writeXlsx(file: string, tables: readonly OutputTable<Rows>[]): Promise<void> {
  const bytes = await writeWorkbook(tables, LOCAL_LIMITS);
  explained(`Cannot write ${file}`, () => writeFileSync(file, bytes));
}
