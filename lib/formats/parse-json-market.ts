// Rankings are nearly all of a market's bytes, and `JSON.parse` would make an array of each tier:
// gigabytes for a million applicants. So they are cut out, the rest is parsed as usual, and each
// ranking is read in place. Any that is out of the ordinary goes back through `JSON.parse`.

import { indexMarket, type RankingShortcut } from "@/lib/matching/index-market";
import { type IndexedMarket, NONE } from "@/lib/matching/indexed-market";
import type { ListsBuilder } from "@/lib/matching/lists-builder";
import { findUnknownFields } from "@/lib/matching/unknown-fields";
import { COLON, QUOTE } from "./bytes";
import { IdTable } from "./id-table";
import { fromDictionaries, hasOtherShape } from "./json-dictionaries";
import { parseJson } from "./parse-json";
import { textOf } from "./utf8";

const BACKSLASH = 0x5c;
const COMMA = 0x2c;
const MINUS = 0x2d;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const RANKING_KEY = new TextEncoder().encode('"ranking"');
const NO_TIERS: readonly never[] = [];

export function parseJsonMarket(
  bytes: Uint8Array,
  warn?: (warning: string) => void,
): IndexedMarket {
  const { outline, cuts } = cutRankings(bytes);
  /** A piece's syntax error is reported from the whole, where its position means something. */
  const parsePiece = (text: string): unknown => {
    try {
      return JSON.parse(text);
    } catch (error) {
      parseJson(textOf(bytes));
      throw error;
    }
  };
  const cutOf = (ranking: unknown): number | undefined =>
    typeof ranking === "number" && ranking < 0 ? cuts[~ranking] : undefined;
  const restore = (ranking: unknown): unknown => {
    const from = cutOf(ranking);
    return from === undefined ? ranking : parsePiece(textOf(bytes, from, endOfValue(bytes, from)));
  };

  const market = parsePiece(outline) as { couples?: unknown } | null;
  if (hasOtherShape(market)) return indexMarket(fromDictionaries(JSON.parse(textOf(bytes)), warn));
  for (const couple of Array.isArray(market?.couples) ? market.couples : []) {
    if (couple?.ranking) couple.ranking = restore(couple.ranking);
  }
  const shortcut: RankingShortcut = (ids) => {
    const table = new IdTable(ids);
    return (ranking, lists) => {
      const from = cutOf(ranking);
      if (from !== undefined && addRanking(bytes, from, table, lists)) return NO_TIERS;
      lists.clearList();
      return restore(ranking);
    };
  };
  // Each side has about half of the ranks, at four bytes or more each. Room that is never written costs nothing.
  const indexed = indexMarket(market, shortcut, bytes.length >> 3);
  if (warn) findUnknownFields(market).forEach((warning) => warn(warning));
  return indexed;
}

/** The text with each `"ranking": [...]` reduced to -1, -2 and so on, and where each began. */
function cutRankings(bytes: Uint8Array): { outline: string; cuts: number[] } {
  // A number is shorter than the key before it, so twice the room is always enough.
  const kept = new Uint8Array(2 * bytes.length + 16);
  const cuts = [] as number[];
  let size = 0;
  for (let at = 0; at < bytes.length;) {
    const isString = bytes[at] === QUOTE;
    const list = isString ? listAfterRankingKey(bytes, at) : NONE;
    const end = list !== NONE ? list : isString ? endOfString(bytes, at) : at + 1;
    while (at < end) kept[size++] = bytes[at++];
    if (list === NONE) continue;
    const mark = String(~cuts.length);
    for (let index = 0; index < mark.length; index++) kept[size++] = mark.charCodeAt(index);
    cuts.push(list);
    at = endOfValue(bytes, list);
  }
  return { outline: textOf(kept, 0, size), cuts };
}

function listAfterRankingKey(bytes: Uint8Array, from: number): number {
  for (let at = 1; at < RANKING_KEY.length; at++) {
    if (bytes[from + at] !== RANKING_KEY[at]) return NONE;
  }
  const colon = skipSpace(bytes, from + RANKING_KEY.length);
  const list = skipSpace(bytes, colon + 1);
  // A negative number in a ranking's place is cut out too, or it would pass for a cut.
  return bytes[colon] === COLON && (bytes[list] === OPEN_LIST || bytes[list] === MINUS)
    ? list
    : NONE;
}

function endOfValue(bytes: Uint8Array, from: number): number {
  if (bytes[from] === OPEN_LIST) return endOfList(bytes, from);
  return from + textOf(bytes, from, Math.min(bytes.length, from + 400)).search(/[^-+.\de]|$/i);
}

function endOfString(bytes: Uint8Array, from: number): number {
  for (let at = from + 1; at < bytes.length; at++) {
    if (bytes[at] === QUOTE) return at + 1;
    if (bytes[at] === BACKSLASH) at++;
  }
  return bytes.length;
}

function endOfList(bytes: Uint8Array, from: number): number {
  for (let at = from, depth = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) at = endOfString(bytes, at) - 1;
    else if (byte === OPEN_LIST) depth++;
    else if (byte === CLOSE_LIST && --depth === 0) return at + 1;
  }
  return bytes.length;
}

function skipSpace(bytes: Uint8Array, from: number): number {
  let at = from;
  while (bytes[at] === 0x20 || bytes[at] === 0x0a || bytes[at] === 0x0d || bytes[at] === 0x09) at++;
  return at;
}

/** Succeeds only on tiers that are not empty, of known ids that need no escapes and come once. */
function addRanking(bytes: Uint8Array, from: number, ids: IdTable, lists: ListsBuilder): boolean {
  if (bytes[from] !== OPEN_LIST) return false;
  let at = from;
  do {
    at = skipSpace(bytes, at + 1);
    if (bytes[at] !== OPEN_LIST) return false;
    do {
      at = skipSpace(bytes, at + 1);
      if (bytes[at] !== QUOTE) return false;
      const start = ++at;
      while (bytes[at] >= 0x20 && bytes[at] !== QUOTE && bytes[at] !== BACKSLASH) at++;
      const choice = bytes[at] === QUOTE ? ids.find(bytes, start, at) : NONE;
      if (choice === NONE || !lists.add(choice)) return false;
      at = skipSpace(bytes, at + 1);
    } while (bytes[at] === COMMA);
    if (bytes[at] !== CLOSE_LIST) return false;
    lists.endTier();
    at = skipSpace(bytes, at + 1);
  } while (bytes[at] === COMMA);
  return bytes[at] === CLOSE_LIST;
}
