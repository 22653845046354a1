import { MarketError } from "@/lib/matching/market-error";
import { decodeText } from "../decode-text";
import { parseJson } from "../parse-json";
import { parseJsonMarket } from "../parse-json-market";
import { isPlainUtf8, textOf } from "../utf8";

const MARKET_KEY = '\n  "market": ';
const MARKET_START = `${MARKET_KEY}{\n    "applicants": [`;
const MARKET_END = "\n  }";

/** Any JSON. Where it is laid out as we write a bundle, its market comes indexed. */
export function parseBundle(bytes: Uint8Array): unknown {
  try {
    const bundle = parseMarketApart(bytes);
    if (bundle) return bundle;
  } catch (error) {
    // Read as a whole, a fault is reported with its true place.
    if (!(error instanceof MarketError || error instanceof SyntaxError)) throw error;
  }
  return parseJson(decodeText(bytes).text);
}

function parseMarketApart(bytes: Uint8Array): object | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = buffer.indexOf(MARKET_START);
  const end = buffer.indexOf(MARKET_END, start);
  if (start < 0 || end < 0 || !isPlainUtf8(bytes)) return undefined;
  const [from, to] = [start + MARKET_KEY.length, end + MARKET_END.length];
  // No file can hold this mark, so finding it shows that the piece is the bundle's own market,
  // and not a decoy that any other reader of the JSON would pass over.
  const mark = crypto.randomUUID();
  const bundle = JSON.parse(`${textOf(bytes, 0, from)}"${mark}"${textOf(bytes, to)}`);
  if (bundle?.market !== mark) return undefined;
  return { ...bundle, market: parseJsonMarket(bytes.subarray(from, to)) };
}
