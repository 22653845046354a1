import { NONE } from "@/lib/matching/indexed-market";
import type { ListsBuilder } from "@/lib/matching/lists-builder";
import { MarketError } from "@/lib/matching/market-error";
import { COLON, QUOTE, SPACE } from "./bytes";
import { marketTokens, refusePast } from "./scan/market-tokens";
import { type ByteSource, findByte, LONGEST_TEXT, type Window } from "./scan/source";
import { CUT_OFF, MOST_TEXTS, type Tokens } from "./scan/tokens";
import { textOf } from "./utf8";

const BACKSLASH = 0x5c;
const COMMA = 0x2c;
const MINUS = 0x2d;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const RANKING_KEY = new TextEncoder().encode('"ranking"');

/** A JSON file with each `"ranking": [...]` cut out, and replaced by -1, -2 and so on. */
export class JsonRankings {
  readonly tokens: Tokens;
  private readonly endsTier: Uint8Array;
  /** Cut `c` has the tokens from `starts[c]` to `starts[c + 1]`. */
  private readonly starts = [0];
  /** The text of each cut that is out of the ordinary, and so has no tokens. */
  private readonly unusual = new Map<number, string>();
  private readonly kept: Uint8Array;
  private keptSize = 0;

  constructor(source: ByteSource, windowSize?: number) {
    this.tokens = marketTokens(source);
    this.endsTier = new Uint8Array(this.tokens.codes.length);
    // A cut's number is shorter than the key before it, so twice the room is always enough.
    this.kept = new Uint8Array(Math.min(2 * source.length, LONGEST_TEXT));
    if (!this.tokens.scan(source, this, windowSize))
      throw new MarketError("a ranking or a text is too long to read, or is never closed.");
  }

  outline(): string {
    return textOf(this.kept, 0, this.keptSize);
  }

  /** Succeeds only on known ids that come once. */
  addTo(lists: ListsBuilder, cut: number, memberOf: Int32Array): boolean {
    const { codes } = this.tokens;
    const [from, to] = [this.starts[cut], this.starts[cut + 1]];
    for (let at = from; at < to; at++) {
      const choice = memberOf[codes[at]];
      if (choice === NONE || !lists.add(choice)) return false;
      if (this.endsTier[at]) lists.endTier();
    }
    return to > from;
  }

  /** The ranking as `JSON.parse` would have given it. */
  restore(cut: number, parse: (text: string) => unknown): unknown {
    const text = this.unusual.get(cut);
    if (text !== undefined) return parse(text);
    const { codes, texts } = this.tokens;
    const tiers: string[][] = [];
    for (let at = this.starts[cut], tier = 0; at < this.starts[cut + 1]; at++) {
      (tiers[tier] ??= []).push(texts[codes[at]]);
      tier += this.endsTier[at];
    }
    return tiers;
  }

  /** Goes past the next string and, if that is the key of a ranking, past its value. */
  step(window: Window, from: number): number {
    const { bytes, length, isLast } = window;
    let key = from;
    while (key < length && bytes[key] !== QUOTE) key++;
    if (key === length) return this.keep(bytes, from, length);
    const afterKey = endOfString(window, key);
    const colon = skipSpace(bytes, afterKey);
    const value = skipSpace(bytes, colon + 1);
    if (value >= length && !isLast) return CUT_OFF;
    // A negative number in a ranking's place is cut out too, or it would pass for a cut.
    const isCut =
      isRankingKey(bytes, key) &&
      bytes[colon] === COLON &&
      (bytes[value] === OPEN_LIST || bytes[value] === MINUS);
    if (!isCut) return this.keep(bytes, from, afterKey);

    const cut = this.starts.length - 1;
    if (cut === MOST_TEXTS) refusePast(MOST_TEXTS, "rankings");
    let end = this.scanTiers(window, value);
    if (end === NONE) {
      this.tokens.size = this.starts[cut];
      end = endOfValue(window, value);
      if (end >= length && !isLast) return CUT_OFF;
      this.unusual.set(cut, textOf(bytes, value, end));
    }
    this.starts.push(this.tokens.size);
    this.keep(bytes, from, value);
    const mark = `${~cut}`;
    for (let at = 0; at < mark.length; at++) this.kept[this.keptSize++] = mark.charCodeAt(at);
    // Otherwise a stray digit would become part of the number.
    this.kept[this.keptSize++] = SPACE;
    return end;
  }

  private keep(bytes: Uint8Array, from: number, to: number): number {
    const { kept } = this;
    let size = this.keptSize;
    for (let at = from; at < to; at++) kept[size++] = bytes[at];
    if ((this.keptSize = size) > LONGEST_TEXT) refusePast(LONGEST_TEXT, "bytes outside rankings");
    return to;
  }

  /** Gives the ranking's end, if its tiers are not empty and its ids need no escapes. */
  private scanTiers({ bytes, view }: Window, from: number): number {
    const { tokens, endsTier } = this;
    if (bytes[from] !== OPEN_LIST) return NONE;
    let at = from;
    do {
      at = skipSpace(bytes, at + 1);
      if (bytes[at] !== OPEN_LIST) return NONE;
      do {
        const open = skipSpace(bytes, at + 1);
        if (bytes[open] !== QUOTE) return NONE;
        at = open;
        do at = findByte(view, at + 1, QUOTE + 1, BACKSLASH);
        while (bytes[at] >= SPACE && bytes[at] < QUOTE);
        if (bytes[at] !== QUOTE) return NONE;
        endsTier[tokens.size] = 0;
        tokens.add(open + 1, at);
        at = skipSpace(bytes, at + 1);
      } while (bytes[at] === COMMA);
      if (bytes[at] !== CLOSE_LIST) return NONE;
      endsTier[tokens.size - 1] = 1;
      at = skipSpace(bytes, at + 1);
    } while (bytes[at] === COMMA);
    return bytes[at] === CLOSE_LIST ? at + 1 : NONE;
  }
}

function isRankingKey(bytes: Uint8Array, from: number): boolean {
  for (let at = 1; at < RANKING_KEY.length; at++)
    if (bytes[from + at] !== RANKING_KEY[at]) return false;
  return true;
}

function endOfValue(window: Window, from: number): number {
  const { bytes, length } = window;
  if (bytes[from] !== OPEN_LIST)
    return from + textOf(bytes, from, Math.min(length, from + 400)).search(/[^-+.\de]|$/i);
  for (let at = from, depth = 0; at < length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) at = endOfString(window, at) - 1;
    else if (byte === OPEN_LIST) depth++;
    else if (byte === CLOSE_LIST && --depth === 0) return at + 1;
  }
  return length;
}

function endOfString({ bytes, length }: Window, from: number): number {
  for (let at = from + 1; at < length; at++) {
    if (bytes[at] === QUOTE) return at + 1;
    if (bytes[at] === BACKSLASH) at++;
  }
  return length;
}

function skipSpace(bytes: Uint8Array, from: number): number {
  let at = from;
  for (let byte = bytes[at]; byte <= SPACE; byte = bytes[++at])
    if (byte !== SPACE && byte !== 0x0a && byte !== 0x0d && byte !== 0x09) break;
  return at;
}
