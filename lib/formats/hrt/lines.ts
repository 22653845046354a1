import { NONE } from "@/lib/matching/indexed-market";
import { doubled, type ListsBuilder } from "@/lib/matching/lists-builder";
import { MarketError, quote } from "@/lib/matching/market-error";
import type { Spans } from "./numbered";
import { CARRIAGE_RETURN, CLOSE_TIE, COLON, LINE_FEED, OPEN_TIE, SPACE } from "../bytes";
import type { IdTable } from "../id-table";
import { textOf } from "../utf8";

/** A Buffer has a method of this name too, which is several times slower to call. */
const { indexOf } = Uint8Array.prototype;

/** The lines of an .hrt file that are not blank, each with a cursor that moves as it is read. */
export class HrtLines {
  readonly count: number;
  private cursor: Int32Array = new Int32Array(1024);
  private end: Int32Array = new Int32Array(1024);
  private readonly lineEnd: number;

  constructor(readonly bytes: Uint8Array) {
    const lineEnd = bytes.includes(LINE_FEED) ? LINE_FEED : CARRIAGE_RETURN;
    let count = 0;
    for (let at = 0; at < bytes.length; at++) {
      const found = indexOf.call(bytes, lineEnd, at);
      const end = found === -1 ? bytes.length : found;
      while (at < end && bytes[at] <= SPACE) at++;
      if (at < end) {
        if (count === this.end.length)
          [this.cursor, this.end] = [this.cursor, this.end].map(doubled);
        this.cursor[count] = at;
        this.end[count++] = end;
      }
      at = end;
    }
    this.count = count;
    this.lineEnd = lineEnd;
  }

  /** How many bytes are left to read in `count` lines from `first`. */
  bytesIn(first: number, count: number): number {
    return count === 0 ? 0 : this.end[first + count - 1] - this.cursor[first];
  }

  /** `count` lines from `first`. Moving a cursor there moves it here. */
  spans(first: number, count: number): Spans {
    const [cursor, end] = [this.cursor, this.end].map((all) => all.subarray(first, first + count));
    return { bytes: this.bytes, cursor, end };
  }

  numberOf(line: number): number {
    const before = this.bytes.subarray(0, this.end[line]);
    return before.reduce((number, byte) => number + Number(byte === this.lineEnd), 1);
  }

  fail(line: number, cause: string): never {
    throw new MarketError(`line ${this.numberOf(line)}: ${cause}.`);
  }

  rest(line: number): string {
    return textOf(this.bytes, this.cursor[line], this.end[line]).trim();
  }

  /** The next word, which is empty at a parenthesis or the end of the line. */
  peekWord(line: number): string {
    return textOf(this.bytes, this.cursor[line], this.endOfWord(line));
  }

  /** Moves past the next word and a colon after it, and tells whether there was one. */
  skipWord(line: number): boolean {
    const after = this.skipSpace(line, this.endOfWord(line));
    const hasColon = this.bytes[after] === COLON;
    this.cursor[line] = hasColon ? this.skipSpace(line, after + 1) : after;
    return hasColon;
  }

  /** Runs `read`, then puts the line's cursor back. */
  lookAhead<Value>(line: number, read: () => Value): Value {
    const cursor = this.cursor[line];
    const value = read();
    this.cursor[line] = cursor;
    return value;
  }

  /** Reads the rest of the line as preferences over `ids`, which are those of a `noun`. */
  readList(line: number, ids: IdTable, noun: string, lists: ListsBuilder): void {
    const { bytes } = this;
    const end = this.end[line];
    let inTie = false;
    for (let at = this.cursor[line]; at < end;) {
      const byte = bytes[at];
      if (byte <= SPACE) {
        at++;
      } else if (isWordByte(byte)) {
        const from = at;
        while (at < end && isWordByte(bytes[at])) at++;
        const choice = ids.find(bytes, from, at);
        if (choice === NONE || !lists.add(choice)) {
          const ranked = `${noun} ${quote(textOf(bytes, from, at))}`;
          this.fail(line, choice === NONE ? `unknown ${ranked}` : `${ranked} is ranked twice`);
        }
        if (!inTie) lists.endTier();
      } else {
        if (byte !== (inTie ? CLOSE_TIE : OPEN_TIE)) {
          this.fail(line, `unexpected "${String.fromCharCode(byte)}" among the preferences`);
        }
        inTie = !inTie;
        lists.endTier();
        at++;
      }
    }
    if (inTie) this.fail(line, `a tie is opened with "(" but never closed`);
    lists.endList();
  }

  private endOfWord(line: number): number {
    let at = this.cursor[line];
    while (at < this.end[line] && isWordByte(this.bytes[at])) at++;
    return at;
  }

  private skipSpace(line: number, from: number): number {
    let at = from;
    while (at < this.end[line] && this.bytes[at] <= SPACE) at++;
    return at;
  }
}

function isWordByte(byte: number): boolean {
  return byte > CLOSE_TIE ? byte !== COLON : byte > SPACE && byte < OPEN_TIE;
}
