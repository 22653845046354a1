import { formatCount } from "@/lib/matching/counts";
import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { MarketError } from "@/lib/matching/market-error";
import { parseHrtMarket } from "./hrt/parse-hrt-market";
import { parseJsonMarket } from "./parse-json-market";
import { type ByteSource, LONGEST_TEXT, someWindow } from "./scan/source";

export interface InputFile {
  /** Shown in messages. The format is told from the contents. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface MarketFile extends InputFile {
  /** Hears of anything that had to be assumed in order to read the file. */
  readonly onWarning?: (warning: string) => void;
}

/** For a market in UTF-8, which is read a part at a time. */
export const LARGEST_MARKET = 1_000_000_000;

/** The usual `limit` is for a file that has to be held as one text. */
export function refuseOversized(name: string, byteCount: number, limit = LONGEST_TEXT): void {
  if (byteCount <= limit) return;
  throw new MarketError(
    `${name}: the file is larger than the limit of ${formatCount(limit / 1e6)} MB.`,
  );
}

/** For bytes that are known to be plain UTF-8; `readMarket` takes any encoding. */
export function parseMarket({
  name,
  bytes,
  onWarning,
}: Omit<MarketFile, "bytes"> & { bytes: ByteSource }): IndexedMarket {
  const warn = (warning: string): void => onWarning?.(`${name}: ${warning}`);
  return inFile(name, () => {
    let firstByte: number | undefined;
    someWindow(bytes, (part) => (firstByte = part.find((byte) => byte > 0x20)) !== undefined);
    if (firstByte === undefined) throw new MarketError("the file is empty.");
    const first = String.fromCharCode(firstByte);
    if (/[{[]/.test(first)) return parseJsonMarket(bytes, warn);
    if (/\d/.test(first) || /\.hrt$/i.test(name)) return parseHrtMarket(bytes, warn);
    if (/\.json$/i.test(name)) return parseJsonMarket(bytes, warn);
    throw new MarketError(`not a market: JSON starts with "{", and .hrt with a number.`);
  });
}

/** Puts the file's name before any complaint about its contents. */
export function inFile<Value>(name: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof MarketError ? new MarketError(`${name}: ${error.message}`) : error;
  }
}
