import { NONE } from "@/lib/matching/indexed-market";
import type { ListsBuilder } from "@/lib/matching/lists-builder";
import { MarketError, quote } from "@/lib/matching/market-error";
import { CARRIAGE_RETURN, CLOSE_TIE, COLON, LINE_FEED, OPEN_TIE, SPACE } from "../bytes";
import { marketTokens, refusePast } from "../scan/market-tokens";
import { type ByteSource, findByte, someWindow, type Window } from "../scan/source";
import { CUT_OFF, MOST_TEXTS, type Tokens } from "../scan/tokens";
import { textOf } from "../utf8";

/** The lines of an .hrt file that are not blank, each with a cursor that moves as it is read. */
export class HrtLines {
  count = 0;
  /** Words, parentheses and colons, by code. */
  readonly texts: readonly string[];
  private readonly tokens: Tokens;
  /** By line: its next token, the token after its last, its number, and its first and last byte. */
  private readonly cursor: Int32Array;
  private readonly end: Int32Array;
  private readonly numbers: Int32Array;
  private readonly spans: Int32Array;
  private linesSeen = 0;
  private readonly lineEnd: number;
  /** The codes of "(", ")" and ":", or `NONE` where the file has none. */
  private readonly marks: number[];

  constructor(
    private readonly source: ByteSource,
    windowSize?: number,
  ) {
    const hasFeeds = someWindow(source, (bytes) => bytes.includes(LINE_FEED));
    this.lineEnd = hasFeeds ? LINE_FEED : CARRIAGE_RETURN;
    const room = Math.min(source.length, MOST_TEXTS) + 1;
    this.cursor = new Int32Array(room);
    this.end = new Int32Array(room);
    this.numbers = new Int32Array(room);
    this.spans = new Int32Array(2 * room);
    this.tokens = marketTokens(source);
    if (!this.tokens.scan(source, this, windowSize))
      throw new MarketError(`line ${this.linesSeen + 1}: the line is too long to read.`);
    this.texts = this.tokens.texts;
    this.marks = ["(", ")", ":"].map((mark) => this.texts.indexOf(mark));
  }

  /** Scans one line. */
  step({ bytes, view, length, offset, isLast }: Window, start: number): number {
    const { tokens, lineEnd } = this;
    const first = tokens.size;
    let at = start;
    for (; at < length && bytes[at] !== lineEnd; at++) {
      if (bytes[at] <= SPACE) continue;
      const from = at;
      if (isWordByte(bytes[at])) {
        do at = findByte(view, at + 1, CLOSE_TIE + 1, COLON);
        while (isWordByte(bytes[at]));
        if (at >= length && !isLast) return CUT_OFF;
      } else at++;
      tokens.add(from, at);
      if (bytes[at] !== SPACE) at--;
    }
    if (at >= length && !isLast) return CUT_OFF;
    this.linesSeen++;
    if (tokens.size === first) return at + 1;
    const line = this.count++;
    if (line === MOST_TEXTS) refusePast(MOST_TEXTS, "lines");
    this.cursor[line] = first;
    this.end[line] = tokens.size;
    this.numbers[line] = this.linesSeen;
    this.spans[2 * line] = offset + start;
    this.spans[2 * line + 1] = offset + at;
    return at + 1;
  }

  /** The tokens that are left to read in `count` lines from `first`. */
  tokensIn(first: number, count: number): Int32Array {
    const end = count === 0 ? 0 : this.end[first + count - 1];
    return this.tokens.codes.subarray(this.cursor[first], end);
  }

  numberOf(line: number): number {
    return this.numbers[line];
  }

  fail(line: number, cause: string): never {
    throw new MarketError(`line ${this.numberOf(line)}: ${cause}.`);
  }

  text(line: number): string {
    const text = textOf(this.source, this.spans[2 * line], this.spans[2 * line + 1]);
    return text.replace(/^[\0- ]+/, "").trim();
  }

  /** The code of the next word, which is that of "" at a parenthesis or the end of the line. */
  peekWord(line: number): number {
    const code = this.cursor[line] < this.end[line] ? this.tokens.codes[this.cursor[line]] : 0;
    return this.marks.includes(code) ? 0 : code;
  }

  /** Moves past the next word and a colon after it, and tells whether there was one. */
  skipWord(line: number): boolean {
    const after = this.cursor[line] + (this.peekWord(line) === 0 ? 0 : 1);
    const hasColon = after < this.end[line] && this.tokens.codes[after] === this.marks[2];
    this.cursor[line] = hasColon ? after + 1 : after;
    return hasColon;
  }

  /** Runs `read`, then puts the line's cursor back. */
  lookAhead<Value>(line: number, read: () => Value): Value {
    const cursor = this.cursor[line];
    const value = read();
    this.cursor[line] = cursor;
    return value;
  }

  /** Reads the rest of the line as preferences over the members of a side, who are `noun`s. */
  readList(line: number, memberOf: Int32Array, noun: string, lists: ListsBuilder): void {
    const { codes } = this.tokens;
    let inTie = false;
    for (let at = this.cursor[line], end = this.end[line]; at < end; at++) {
      const choice = memberOf[codes[at]];
      if (choice === NONE && codes[at] === this.marks[inTie ? 1 : 0]) inTie = !inTie;
      else if (choice === NONE || !lists.add(choice)) this.refuse(line, codes[at], choice, noun);
      if (!inTie) lists.endTier();
    }
    if (inTie) this.fail(line, `a tie is opened with "(" but never closed`);
    lists.endList();
  }

  private refuse(line: number, code: number, choice: number, noun: string): never {
    const text = this.texts[code];
    if (this.marks.includes(code)) this.fail(line, `unexpected "${text}" among the preferences`);
    const ranked = `${noun} ${quote(text)}`;
    this.fail(line, choice === NONE ? `unknown ${ranked}` : `${ranked} is ranked twice`);
  }
}

function isWordByte(byte: number): boolean {
  return byte > CLOSE_TIE ? byte !== COLON : byte > SPACE && byte < OPEN_TIE;
}
