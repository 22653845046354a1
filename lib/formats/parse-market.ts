import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { MarketError } from "@/lib/matching/market-error";
import { parseHrtMarket } from "./hrt/parse-hrt-market";
import { parseJsonMarket } from "./parse-json-market";

export interface InputFile {
  /** Shown in messages. The format is told from the contents. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface MarketFile extends InputFile {
  /** Hears of anything that had to be assumed in order to read the file. */
  readonly onWarning?: (warning: string) => void;
}

/** Just under the longest text that JavaScript can hold. */
const LARGEST_FILE_MEGABYTES = 500;

export function refuseOversized(name: string, byteCount: number): void {
  if (byteCount <= LARGEST_FILE_MEGABYTES * 1e6) return;
  throw new MarketError(
    `${name}: the file is larger than the limit of ${LARGEST_FILE_MEGABYTES} MB.`,
  );
}

/** For bytes that are known to be plain UTF-8; `readMarket` takes any encoding. */
export function parseMarket({ name, bytes, onWarning }: MarketFile): IndexedMarket {
  const warn = (warning: string): void => onWarning?.(`${name}: ${warning}`);
  return inFile(name, () => {
    const firstByte = bytes.find((byte) => byte > 0x20);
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
