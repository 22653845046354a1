import { existsSync, statSync } from "node:fs";
import { parseMarket } from "@/lib/formats/parse-market";
import { isPlainUtf8 } from "@/lib/formats/utf8";
import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { readInput } from "./files";
import type { ReadingOptions } from "./reading-options";
import { printWarning } from "./terminal";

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
  if (isPlainUtf8(file.bytes)) return parseMarket(file);
  const { readIndexedMarket } = await import("@/lib/formats/read-market");
  return readIndexedMarket(file);
}
