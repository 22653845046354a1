import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { flagFor } from "@/lib/formats/sheets/flags";
import { LOCAL_LIMITS, sizeRefusal } from "@/lib/formats/sheets/limits";
import { readSheets, type SheetsRead } from "@/lib/formats/sheets/read-sheets";
import {
  type Answers,
  type Contents,
  describePlace,
  type Report,
  type Sample,
  type SheetAccount,
} from "@/lib/formats/sheets/reading";
import { examples, quote } from "@/lib/formats/sheets/wording";
import { countOf } from "@/lib/matching/counts";
import { checkOutput, explained, openInput, readInput, SHEET_FILE, writeOutput } from "./files";
import type { ReadingOptions } from "./reading-options";
import { reservingAnswers, withReserves } from "./reserve-flags";
import { alignColumns, printNote, printWarning, showStage, UsageError } from "./terminal";

export function sheetFilesIn(folder: string): string[] {
  const names = explained(`Cannot read ${folder}`, () => readdirSync(folder)).sort();
  return names.filter((name) => SHEET_FILE.test(name));
}

/** Reads a folder of spreadsheets, or one of them, and says on standard error how it did. */
export async function loadSheets(
  path: string,
  { answers = {}, reading, saveReading }: ReadingOptions,
): Promise<Required<Pick<SheetsRead, "market" | "details">>> {
  checkOutput(saveReading, path);
  if (saveReading === "-") throw new UsageError("Name a file for --save-reading.");
  const isFolder = statSync(path).isDirectory();
  const paths = isFolder ? sheetFilesIn(path).map((name) => join(path, name)) : [path];
  if (isFolder) noteMarketFiles(path, paths.length > 0);
  const files = paths.map((file) => ({ name: basename(file), bytes: openInput(file).bytes }));
  const refusal = sizeRefusal(
    files.map(({ bytes }) => bytes.length),
    LOCAL_LIMITS,
  );
  if (refusal) throw new UsageError(`${path}: ${refusal}`);

  const saved =
    reading === undefined
      ? undefined
      : (await import("@/lib/formats/sheets/saved-reading")).parseReading(readInput(reading));
  const read = await readSheets(files, {
    answers,
    saved,
    limits: LOCAL_LIMITS,
    onOpened: () => showStage("Reading the tables"),
  });
  const reserving = reservingAnswers({ ...saved?.answers, ...answers });
  refuseUnknownNames(answers, read);
  if (saved) refuseUnrecalled(read, answers, reading);
  for (const sheet of read.sheets) if (isWorthTelling(sheet)) printNote(describeSheet(sheet));
  read.warnings.forEach(printWarning);
  const isPart =
    !isFolder &&
    /\.[ct]sv$/i.test(path) &&
    read.problems.some(({ cause }) => cause.startsWith("Nothing"));
  const hint = isPart ? "\nIf the market is in several files, name their folder instead." : "";
  const isLost =
    read.problems.some(({ cause }) => /^(Nothing|No column|Most)/.test(cause)) ||
    read.sheets.some(({ readAs }) => readAs === "Not read");
  const roles = isLost
    ? "\nTo say what a column holds, add --column '[FILE:]HEADING=ROLE'. --help lists the roles."
    : "";
  if (!read.market) throw new UsageError(describeRefusal(path, read) + hint + roles);
  for (const key of read.idle.filter((each) => !(each in reserving)))
    printWarning(`${flagFor(key, `${answers[key]}`)} had no effect on these files.`);
  if (saveReading !== undefined)
    await writeOutput(saveReading, [
      (await import("@/lib/formats/sheets/saved-reading")).writeReading({
        ...read.reading,
        answers: { ...read.reading.answers, ...reserving },
      }),
    ]);
  const market = await withReserves(read.market, reserving);
  return {
    market,
    get details() {
      return read.details as Contents;
    },
  };
}

function noteMarketFiles(folder: string, hasSheets: boolean): void {
  const markets = readdirSync(folder).filter((name) => /\.(hrt|json)$/i.test(name));
  const instead =
    markets.length > 0 ? ` To read ${markets[0]}, name it: ${join(folder, markets[0])}` : "";
  if (!hasSheets) throw new UsageError(`${folder} has no CSV files or workbooks.${instead}`);
  if (instead) printNote(`Reading the spreadsheets in ${folder}.${instead}`);
}

/** A flag with a mistyped name would otherwise be ignored, and the file read without it. */
function refuseUnknownNames(answers: Answers, { sheets, idle, reading }: SheetsRead): void {
  if (sheets.length === 0) return;
  const names = sheets.flatMap(({ file }) => [file, ...file.split(", sheet ")]);
  const tables = reading.tables.filter(({ holds }) => holds !== "ignore");
  const headings = [
    ...new Set(reading.tables.flatMap(({ columns }) => columns.map(({ heading }) => heading))),
  ];
  for (const key of Object.keys(answers)) {
    const [, flag, name] = /^(\w+):(.*)$/s.exec(key) ?? [];
    if (flag === "column") {
      const isLetter =
        /^[a-z]{1,2}$/i.test(name) &&
        !headings.some((heading) => heading.toLowerCase() === name.toLowerCase());
      const example = flagFor(`column:${tables[0]?.name}:${name}`, `${answers[key]}`);
      if (idle.includes(key))
        throw new UsageError(
          `--column names ${quote(name)}, but the headings are ${examples(headings.filter(Boolean), 20) || "missing"}.`,
        );
      if (isLetter && reading.tables.filter(({ columns }) => columns.length > 0).length > 1)
        throw new UsageError(
          `There are several tables, so name the one with column ${name}, as in ${example}.`,
        );
    } else if (name !== undefined && flag !== "reserve" && !names.includes(name)) {
      const known = examples(
        reading.tables.map((table) => table.name),
        12,
      );
      throw new UsageError(
        `--${flag} names ${quote(name)}, but the files and sheets are ${known}.`,
      );
    }
  }
}

/** A saved reading promises that nothing is guessed. */
function refuseUnrecalled(
  { reading, recalled, sheets }: SheetsRead,
  answers: Answers,
  file?: string,
): void {
  const isAnswered = (name: string): boolean =>
    Object.keys(answers).some((key) => key.endsWith(`:${name}`));
  const stranger = reading.tables.find(
    ({ name, holds }, at) =>
      !recalled.includes(name) &&
      !isAnswered(name) &&
      (holds !== "ignore" || sheets[at].readAs === "Not read"),
  );
  if (!stranger) return;
  const headings = examples(stranger.columns.map(({ heading }) => heading).filter(Boolean), 12);
  throw new UsageError(
    `${file} has no reading for ${stranger.name}${headings && `, whose headings are ${headings}`}. Read the files without --reading, and save a new one.`,
  );
}

/** The standard files, read in the standard way, need no comment. */
function isWorthTelling({ file, readAs, notes }: SheetAccount): boolean {
  const isStandard =
    /\b((applicant|program)(s|-rankings)|couples|staff|groups|group-rankings)(\.csv)?$/.test(file);
  return readAs !== "Not read" && (!isStandard || notes.length > 0);
}

function describeSheet({ file, readAs, notes, sample, order }: SheetAccount): string {
  const shown = [sample, order].flatMap((each) =>
    each?.tiers.length ? describeSample(each, each === order) : [],
  );
  return [`${file}: ${readAs}.`, ...notes, ...shown].join("\n  ");
}

function describeSample({ ranker, tiers, moreTiers }: Sample, isOrder: boolean): string {
  // Ranks that only count the places add nothing.
  const hasValues = isOrder || tiers.some(({ value }, at) => value !== at + 1);
  const places = tiers.map(({ members, more, value }) => {
    const names = [...members, ...(more ? [`${more} more`] : [])].join(" = ");
    return hasValues && value !== undefined ? `${names} (${Number(value.toPrecision(6))})` : names;
  });
  return `For example, ${ranker}: ${places.join(" > ")}${moreTiers ? " > …" : ""}`;
}

function describeRefusal(path: string, { problems, problemCount, questions }: Report): string {
  const open = questions.filter(({ answer }) => answer === undefined);
  const tally = [
    problemCount && countOf(problemCount, "mistake"),
    open.length && countOf(open.length, "open question"),
  ];
  const mistakes = problems.map((problem) => {
    const place = describePlace(problem);
    const { cause, suggestion, fix } = problem;
    const flag = fix && `To ${fix.label}, add ${flagFor(fix.key, fix.value)}`;
    return `  ${[place && `${place}:`, cause, suggestion, flag].filter(Boolean).join(" ")}`;
  });
  if (problemCount > problems.length)
    mistakes.push(`  … and ${problemCount - problems.length} more.`);
  const asked = open.map(({ key, prompt, choices }) => {
    const rows = choices.map(({ value, label }) => [`  ${flagFor(key, value)}`, label]);
    return `\n${prompt} Add one of:\n${[...alignColumns(rows)].join("").trimEnd()}`;
  });
  return [`${path} has ${tally.filter(Boolean).join(" and ")}.`, ...mistakes, ...asked].join("\n");
}
