import { parseMarket } from "@/lib/formats/parse-market";
import { isPlainUtf8 } from "@/lib/formats/utf8";
import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { readInput } from "./files";
import { printWarning } from "./terminal";

/** The market behind any command's MARKET argument. Only what the file needs is imported. */
export async function loadMarket(path: string): Promise<IndexedMarket> {
  const file = { ...readInput(path), onWarning: printWarning };
  if (isPlainUtf8(file.bytes)) return parseMarket(file);
  const { readIndexedMarket } = await import("@/lib/formats/read-market");
  return readIndexedMarket(file);
}
