import { existsSync, statSync } from "node:fs";
import { parseMarket } from "@/lib/formats/parse-market";
import { isPlainUtf8 } from "@/lib/formats/utf8";
import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { readInput } from "./files";
import type { ReadingOptions } from "./reading-options";
import { printWarning, UsageError } from "./terminal";

const ZIP_SIGNATURE = [0x50, 0x4b, 3, 4];

export function isSpreadsheetPath(path: string): boolean {
  if (path === "-" || !existsSync(path)) return false;
  return /\.(csv|tsv|xls[xm]?|ods)$/i.test(path) || statSync(path).isDirectory();
}

/** The market behind any command's MARKET argument. Only what the file needs is imported. */
export async function loadMarket(
  path: string,
  { answers }: ReadingOptions = {},
): Promise<IndexedMarket> {
  if (isSpreadsheetPath(path))
    return (await import("./load-sheets")).loadSheetMarket(path, answers);
  const file = { ...readInput(path), onWarning: printWarning };
  if (ZIP_SIGNATURE.every((byte, at) => file.bytes[at] === byte))
    throw new UsageError(
      `${file.name}: a workbook is read only from a file named .xlsx, and a zip archive must be unpacked.`,
    );
  if (isPlainUtf8(file.bytes)) return parseMarket(file);
  const { readIndexedMarket } = await import("@/lib/formats/read-market");
  return readIndexedMarket(file);
}
