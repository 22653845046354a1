// Rankings are nearly all of a market's bytes, and `JSON.parse` would make an array of each tier:
// gigabytes for a million applicants. So they are cut out, and the rest is parsed as usual.

import { indexMarket, type RankingShortcut } from "@/lib/matching/index-market";
import { type IndexedMarket, NONE } from "@/lib/matching/indexed-market";
import { MarketError } from "@/lib/matching/market-error";
import { findUnknownFields } from "@/lib/matching/unknown-fields";
import { fromDictionaries, hasOtherShape } from "./json-dictionaries";
import { JsonRankings } from "./json-rankings";
import { parseJson } from "./parse-json";
import { type ByteSource, LONGEST_TEXT } from "./scan/source";
import { textOf } from "./utf8";

const NO_TIERS: readonly never[] = [];

export function parseJsonMarket(
  source: ByteSource,
  warn?: (warning: string) => void,
  windowSize?: number,
): IndexedMarket {
  const rankings = new JsonRankings(source, windowSize);
  /** A piece's syntax error is reported from the whole, where its position means something. */
  const parsePiece = (text: string): unknown => {
    try {
      return JSON.parse(text);
    } catch (error) {
      if (source.length <= LONGEST_TEXT) parseJson(textOf(source));
      const [cause] = (error as Error).message.split(/ at position|\n/);
      throw new MarketError(`not valid JSON: ${cause}.`);
    }
  };
  const isCut = (ranking: unknown): ranking is number => typeof ranking === "number" && ranking < 0;
  const restore = (ranking: unknown): unknown =>
    isCut(ranking) ? rankings.restore(~ranking, parsePiece) : ranking;

  const market = parsePiece(rankings.outline()) as { couples?: unknown } | null;
  if (hasOtherShape(market))
    return indexMarket(fromDictionaries(Object(parsePiece(wholeText(source))), warn));
  for (const couple of Array.isArray(market?.couples) ? market.couples : []) {
    if (couple?.ranking) couple.ranking = restore(couple.ranking);
  }
  const shortcut: RankingShortcut = (indexOf) => {
    const { texts } = rankings.tokens;
    const memberOf = new Int32Array(texts.length);
    texts.forEach((text, code) => (memberOf[code] = indexOf.get(text) ?? NONE));
    return (ranking, lists) => {
      if (isCut(ranking) && rankings.addTo(lists, ~ranking, memberOf)) return NO_TIERS;
      lists.clearList();
      return restore(ranking);
    };
  };
  // Room that is never written to costs nothing.
  const indexed = indexMarket(market, shortcut, rankings.tokens.size);
  if (warn) findUnknownFields(market).forEach((warning) => warn(warning));
  return indexed;
}

function wholeText(source: ByteSource): string {
  if (source.length <= LONGEST_TEXT) return textOf(source);
  throw new MarketError(`expected "applicants" and "programs" as lists.`);
}
