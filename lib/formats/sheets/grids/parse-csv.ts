import { CARRIAGE_RETURN, LINE_FEED, QUOTE, SPACE, TAB } from "@/lib/formats/bytes";
import { type ByteSource, findByte, type Window } from "@/lib/formats/scan/source";
import { CUT_OFF, Tokens } from "@/lib/formats/scan/tokens";
import { Allowance, UnreadableFile } from "../limits";
import type { Cells } from "./grid";

/*
 * Libraries make a string of each cell. Splitting a national market and looking its cells up took
 * d3-dsv 0.7 s, udsv 0.8 s, Papa Parse 2.9 s and csv-parse 6 s, and the whole match may take 0.6 s.
 * The tests hold this scanner to what csv-parse reads.
 */

const MOST_COLUMNS = 4_000_000;
const TOO_LONG = "This row is too long to read.";
const UNCLOSED = "A quotation mark opens a cell and nothing closes it.";

/** `source` is UTF-8. With a space as the separator, any run of blanks is one. */
export function parseCsv(
  source: ByteSource,
  separator: number,
  allowance = new Allowance(),
  windowSize?: number,
): Cells {
  const rows = new Rows(source.length, separator, allowance);
  const { tokens } = rows;
  if (!tokens.scan(source, rows, windowSize)) rows.fail(rows.isInQuotes ? UNCLOSED : TOO_LONG);
  allowance.spend("rows", rows.count);
  allowance.spend("cells", tokens.size);
  allowance.spend("texts", tokens.texts.length);
  return {
    texts: tokens.texts,
    codes: tokens.codes.subarray(0, tokens.size),
    starts: rows.starts.subarray(0, rows.count + 1),
  };
}

class Rows {
  readonly tokens: Tokens;
  readonly starts: Int32Array;
  count = 0;
  isInQuotes = false;
  /** A tab is a blank, unless it is the separator. */
  private readonly tab: number;
  private readonly stops = new Uint8Array(256);

  constructor(
    length: number,
    private readonly separator: number,
    allowance: Allowance,
  ) {
    const { cells, rows } = allowance.limits;
    this.tokens = new Tokens(Math.min(length + 1, cells), ({ size, texts }) => {
      allowance.check("rows", this.count);
      allowance.check("cells", size);
      allowance.check("texts", texts.length);
    });
    this.starts = new Int32Array(Math.min(length, rows) + 2);
    this.tab = separator === TAB ? SPACE : TAB;
    this.stops[separator] = this.stops[LINE_FEED] = this.stops[CARRIAGE_RETURN] = 1;
    if (separator === SPACE) this.stops[TAB] = 1;
  }

  /** Reads one row. */
  step(window: Window, start: number): number {
    const { bytes, view, length, isLast } = window;
    const { tokens, separator } = this;
    // A line may end in as many as three bytes.
    const safe = isLast ? length + 1 : length - 2;
    for (let from = start; ;) {
      let at = findByte(view, from, SPACE, separator);
      if (at >= safe) return CUT_OFF;
      let byte = bytes[at];
      // Nearly every cell has no blanks around it and no quotation marks.
      const isPlain =
        (byte === separator || byte === LINE_FEED || byte === CARRIAGE_RETURN) &&
        (at === from ? byte !== SPACE : bytes[from] > QUOTE && bytes[at - 1] !== SPACE);
      if (isPlain) tokens.add(from, at);
      else {
        at = this.readAnyCell(window, from, safe);
        if (at === CUT_OFF) return CUT_OFF;
        byte = bytes[at];
      }
      from = at + 1;
      if (byte === CARRIAGE_RETURN) {
        if (bytes[from] === LINE_FEED) from++;
        else if (bytes[from] === CARRIAGE_RETURN && bytes[from + 1] === LINE_FEED) from += 2;
      } else if (byte !== LINE_FEED && at < length) continue;
      if (tokens.size - this.starts[this.count] > MOST_COLUMNS) this.fail(TOO_LONG);
      this.starts[++this.count] = tokens.size;
      return from;
    }
  }

  /** Gives the place of the separator or line end that follows the cell. */
  private readAnyCell(
    { bytes, view, length, isLast }: Window,
    start: number,
    safe: number,
  ): number {
    const { tab, stops } = this;
    let at = start;
    while (bytes[at] === SPACE || bytes[at] === tab) at++;
    const from = at;
    let isEscaped = false;
    for (let isOpen = bytes[from] === QUOTE; isOpen;) {
      at = findByte(view, at + 1, 1, QUOTE);
      this.isInQuotes = at >= length;
      if (at >= length) return isLast ? this.fail(UNCLOSED) : CUT_OFF;
      if (bytes[at] !== QUOTE) continue;
      isOpen = bytes[++at] === QUOTE;
      isEscaped ||= isOpen;
    }
    const closed = at;
    while (at < length && stops[bytes[at]] === 0) at++;
    if (at >= safe) return CUT_OFF;
    let to = at;
    while (to > closed && (bytes[to - 1] === SPACE || bytes[to - 1] === tab)) to--;

    if (closed > from && to > closed && bytes[closed] <= SPACE)
      this.fail(
        "Text follows a cell's closing quotation mark. Inside a cell, write each one twice.",
      );
    if (closed === from || to > closed) this.tokens.add(from, to);
    else this.tokens.add(from + 1, isEscaped ? unescape(bytes, from + 1, to - 1) : to - 1);
    return at;
  }

  fail(cause: string): never {
    throw new UnreadableFile(cause, this.count + 1);
  }
}

/** Makes each pair of quotation marks one, in place, and gives the new end. */
function unescape(bytes: Uint8Array, from: number, to: number): number {
  let end = from;
  for (let at = from; at < to; at++) if ((bytes[end++] = bytes[at]) === QUOTE) at++;
  return end;
}
