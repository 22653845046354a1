// Whatever is written here can be read again: a market past the reader's limits is refused first.

import { existsSync, mkdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { LARGEST_MARKET } from "@/lib/formats/parse-market";
import { Allowance, LOCAL_LIMITS, UnreadableFile } from "@/lib/formats/sheets/limits";
import { csvPieces, type OutputTable, type Rows } from "@/lib/formats/write-table";
import { formatCount } from "@/lib/matching/counts";
import { batched, explained, writeOutput } from "./files";
import { sheetFilesIn } from "./load-sheets";
import { showStage, UsageError } from "./terminal";

export async function writeMarketFile(
  path: string | undefined,
  pieces: Iterable<string>,
): Promise<void> {
  await writeOutput(path, encodeWithin(LARGEST_MARKET, path ?? "the output", [pieces])[0]);
}

export async function writeFolder(
  folder: string,
  input: string,
  tables: readonly OutputTable<Rows>[],
  limits = LOCAL_LIMITS,
): Promise<void> {
  refuseTakenFolder(folder, input, tables);
  const allowance = new Allowance(limits);
  try {
    for (const { rows, columns } of tables) {
      allowance.spend("rows", rows.length + 1);
      allowance.spend("cells", (rows.length + 1) * columns.length);
    }
    for (const table of tables) allowance.spend("texts", countTexts(table, allowance));
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    throw new UsageError(`Cannot write ${folder}. ${error.message} Use JSON.`);
  }
  const files = encodeWithin(limits.bytes, folder, tables.map(csvPieces));
  explained(`Cannot write ${folder}`, () => mkdirSync(folder, { recursive: true }));
  for (const [at, { name }] of tables.entries())
    await writeOutput(join(folder, `${name}.csv`), files[at]);
}

function countTexts({ columns, rows }: OutputTable<Rows>, allowance: Allowance): number {
  const texts = new Set<unknown>(["", ...columns]);
  for (const row of rows) {
    for (const cell of row) texts.add(cell ?? "");
    allowance.check("texts", texts.size);
  }
  return texts.size;
}

function encodeWithin(limit: number, name: string, files: readonly Iterable<string>[]): Buffer[][] {
  let size = 0;
  const encode = (text: string | Uint8Array): Buffer => {
    const bytes = Buffer.from(text);
    size += bytes.length;
    showStage(`Preparing ${name}: ${formatCount(Math.round(size / 1e6))} MB`);
    if (size <= limit) return bytes;
    throw new UsageError(
      `Cannot write ${name}: it would be past the limit of ${formatCount(limit)} bytes that can be read.`,
    );
  };
  return files.map((pieces) => Array.from(batched(pieces), encode));
}

function refuseTakenFolder(
  folder: string,
  input: string,
  tables: readonly OutputTable<Rows>[],
): void {
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory())
    throw new UsageError(`Cannot write ${folder}: it is a file, and as CSV a market is a folder.`);
  if (input !== "-" && realpathSync(folder) === realpathSync(input))
    throw new UsageError(`Cannot write ${folder}: it is the input.`);
  const stray = sheetFilesIn(folder).find(
    (file) => !tables.some(({ name }) => file === `${name}.csv`),
  );
  if (stray)
    throw new UsageError(
      `Cannot write ${folder}: ${stray} would be read as part of the market. Choose an empty folder.`,
    );
}
