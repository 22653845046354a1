import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { isKnownEncoding } from "@/lib/formats/decode-text";
import { toMarket } from "@/lib/formats/sheets/contents";
import { flagFor } from "@/lib/formats/sheets/flags";
import { sizeRefusal } from "@/lib/formats/sheets/limits";
import { readSheets } from "@/lib/formats/sheets/read-sheets";
import {
  type Answers,
  type Contents,
  describePlace,
  type Report,
  type SheetAccount,
} from "@/lib/formats/sheets/reading";
import { examples, quote } from "@/lib/formats/sheets/wording";
import { indexMarket } from "@/lib/matching/index-market";
import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { countOf } from "@/lib/matching/counts";
import { explained, readInput, SHEET_FILE } from "./files";
import { alignColumns, printNote, printWarning, UsageError } from "./terminal";

export function sheetFilesIn(folder: string): string[] {
  const names = explained(`Cannot read ${folder}`, () => readdirSync(folder)).sort();
  return names.filter((name) => SHEET_FILE.test(name));
}

/** Reads a folder of spreadsheets, or one workbook, and says on standard error how it did. */
export async function loadSheets(path: string, answers: Answers = {}): Promise<Contents> {
  if (answers.encoding !== undefined && !isKnownEncoding(answers.encoding)) {
    throw new UsageError(`There is no encoding called ${answers.encoding}.`);
  }
  const isFolder = statSync(path).isDirectory();
  const paths = isFolder ? sheetFilesIn(path).map((name) => join(path, name)) : [path];
  if (isFolder) noteMarketFiles(path, paths.length > 0);
  const sizes = paths.map((file) => explained(`Cannot read ${file}`, () => statSync(file).size));
  const refusal = sizeRefusal(sizes);
  if (refusal) throw new UsageError(`${path}: ${refusal}`);

  const files = paths.map((file) => ({ name: basename(file), bytes: readInput(file).bytes }));
  const reading = await readSheets(files, { answers });
  for (const sheet of reading.sheets) if (isWorthTelling(sheet)) printNote(describeSheet(sheet));
  reading.warnings.forEach(printWarning);
  refuseUnknownSheets(answers, reading);
  const hint =
    !isFolder && /\.[ct]sv$/i.test(path)
      ? "\nIf the market is in several files, name their folder instead."
      : "";
  if (!reading.contents) throw new UsageError(describeRefusal(path, reading) + hint);
  return reading.contents;
}

export async function loadSheetMarket(path: string, answers?: Answers): Promise<IndexedMarket> {
  return indexMarket(toMarket(await loadSheets(path, answers)));
}

function noteMarketFiles(folder: string, hasSheets: boolean): void {
  const markets = readdirSync(folder).filter((name) => /\.(hrt|json)$/i.test(name));
  const instead =
    markets.length > 0 ? ` To read ${markets[0]}, name it: ${join(folder, markets[0])}` : "";
  if (!hasSheets) throw new UsageError(`${folder} has no CSV files or workbooks.${instead}`);
  if (instead) printNote(`Reading the spreadsheets in ${folder}.${instead}`);
}

/** A flag with a mistyped name would otherwise be ignored, and the file read without it. */
function refuseUnknownSheets(answers: Answers, { sheets }: Report): void {
  if (sheets.length === 0) return;
  const names = sheets.flatMap(({ file }) => [file, ...file.split(", sheet ").slice(1)]);
  for (const key of Object.keys(answers)) {
    const [, flag, name] = /^(\w+):(.*)$/s.exec(key) ?? [];
    if (name === undefined || names.includes(name)) continue;
    const known = examples(
      sheets.map(({ file }) => file.replace(/^.*, sheet /, "")),
      12,
    );
    throw new UsageError(`--${flag} names ${quote(name)}, but the files and sheets are ${known}.`);
  }
}

/** The standard files, read in the standard way, need no comment. */
function isWorthTelling({ file, readAs, notes }: SheetAccount): boolean {
  const isStandard = /\b((applicant|program)(s|-rankings)|couples|staff)(\.csv)?$/.test(file);
  return readAs !== "Not read" && (!isStandard || notes.length > 0);
}

function describeSheet({ file, readAs, notes, sample }: SheetAccount): string {
  const tiers = sample?.tiers.map(({ members, more }) =>
    [...members, ...(more ? [`${more} more`] : [])].join(" = "),
  );
  const example = tiers?.length
    ? [`For example, ${sample?.ranker}: ${tiers.join(" > ")}${sample?.moreTiers ? " > …" : ""}`]
    : [];
  return [`${file}: ${readAs}.`, ...notes, ...example].join("\n  ");
}

function describeRefusal(path: string, { problems, problemCount, questions }: Report): string {
  const open = questions.filter(({ answer }) => answer === undefined);
  const tally = [
    problemCount && countOf(problemCount, "mistake"),
    open.length && countOf(open.length, "open question"),
  ];
  const mistakes = problems.map((problem) => {
    const place = describePlace(problem);
    return `  ${place && `${place}: `}${problem.cause} ${problem.suggestion ?? ""}`.trimEnd();
  });
  if (problemCount > problems.length)
    mistakes.push(`  … and ${problemCount - problems.length} more.`);
  const asked = open.map(({ key, prompt, choices }) => {
    const rows = choices.map(({ value, label }) => [`  ${flagFor(key, value)}`, label]);
    return `\n${prompt} Add one of:\n${[...alignColumns(rows)].join("").trimEnd()}`;
  });
  return [`${path} has ${tally.filter(Boolean).join(" and ")}.`, ...mistakes, ...asked].join("\n");
}
