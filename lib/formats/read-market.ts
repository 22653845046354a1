import { type IndexedMarket, toMarket } from "@/lib/matching/indexed-market";
import type { Market } from "@/lib/matching/market";
import { decodeText } from "./decode-text";
import { LARGEST_MARKET, type MarketFile, parseMarket, refuseOversized } from "./parse-market";
import { asPlainUtf8 } from "./utf8";

/** Reads JSON or .hrt in any common encoding. Bad input is a `MarketError` that names the place. */
export function readMarket(file: MarketFile): Market {
  return toMarket(readIndexedMarket(file));
}

/** The same in the engine's own form, which is much smaller and which `solve` and `check` accept. */
export function readIndexedMarket(file: MarketFile, legacyEncoding?: string): IndexedMarket {
  refuseOversized(file.name, file.bytes.length, LARGEST_MARKET);
  const bytes = asPlainUtf8(file.bytes);
  if (bytes) return parseMarket({ ...file, bytes });
  refuseOversized(`${file.name}, which is not UTF-8`, file.bytes.length);
  const { text, encoding, assumed } = decodeText(file.bytes, legacyEncoding);
  const market = parseMarket({ ...file, bytes: new TextEncoder().encode(text) });
  if (assumed) file.onWarning?.(`${file.name} is not Unicode, and was read as ${encoding}.`);
  return market;
}
