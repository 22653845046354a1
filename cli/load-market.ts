import { existsSync, statSync } from "node:fs";
import {
  LARGEST_MARKET,
  type MarketFile,
  parseMarket,
  refuseOversized,
} from "@/lib/formats/parse-market";
import { bytesOf } from "@/lib/formats/scan/source";
import { asPlainUtf8 } from "@/lib/formats/utf8";
import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { openInput } from "./files";
import type { ReadingOptions } from "./reading-options";
import { reservingAnswers, withReserves } from "./reserve-flags";
import { printWarning, UsageError } from "./terminal";

const ZIP_SIGNATURE = [0x50, 0x4b, 3, 4];

export function isSpreadsheetPath(path: string): boolean {
  if (path === "-" || !existsSync(path)) return false;
  return /\.(csv|tsv|xls[xm]?|ods)$/i.test(path) || statSync(path).isDirectory();
}

/** The market behind any command's MARKET argument. Only what the file needs is imported. */
export async function loadMarket(
  path: string,
  options: ReadingOptions = {},
): Promise<IndexedMarket> {
  if (isSpreadsheetPath(path))
    return (await (await import("./load-sheets")).loadSheets(path, options)).market;
  const file = { ...openInput(path), onWarning: printWarning };
  refuseOversized(file.name, file.bytes.length, LARGEST_MARKET);
  if (bytesOf(file.bytes, 0, ZIP_SIGNATURE.length).join() === ZIP_SIGNATURE.join())
    throw new UsageError(
      `${file.name}: a workbook is read only from a file named .xlsx, and a zip archive must be unpacked.`,
    );
  const { "unranked-programs": unranked, encoding, ...idle } = options.answers ?? {};
  const reserving = reservingAnswers(idle);
  const flags = Object.keys(idle).flatMap((key) => (key in reserving ? [] : key.split(":")[0]));
  if (options.reading !== undefined) flags.push("reading");
  if (options.saveReading !== undefined) flags.push("save-reading");
  for (const flag of new Set(flags))
    printWarning(`--${flag} is for spreadsheets, and has no effect on ${file.name}.`);

  const bytes = encoding ? undefined : asPlainUtf8(file.bytes);
  const market = await withReserves(
    bytes
      ? parseMarket({ ...file, bytes })
      : await decode({ ...file, bytes: bytesOf(file.bytes) }, encoding),
    reserving,
  );
  if (unranked !== "tied") return market;
  const { start } = market.programs;
  if (!start.some((entry, program) => entry === start[program + 1]))
    printWarning("--unranked-programs had no effect: every program has a list.");
  return (await import("@/lib/formats/tie-unranked")).tieUnrankedPrograms(market);
}

async function decode(file: MarketFile, encoding?: string): Promise<IndexedMarket> {
  refuseOversized(`${file.name}, which has to be decoded`, file.bytes.length);
  const { decodeText, isKnownEncoding } = await import("@/lib/formats/decode-text");
  if (encoding !== undefined && !isKnownEncoding(encoding))
    throw new UsageError(`There is no encoding called ${encoding}.`);
  if (encoding !== undefined && decodeText(file.bytes, encoding).encoding !== encoding)
    printWarning(`--encoding had no effect: ${file.name} is Unicode.`);
  return (await import("@/lib/formats/read-market")).readIndexedMarket(file, encoding);
}
