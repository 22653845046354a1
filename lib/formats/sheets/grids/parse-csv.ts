import { CARRIAGE_RETURN, LINE_FEED, QUOTE, SPACE, TAB } from "@/lib/formats/bytes";
import { IdTable } from "@/lib/formats/id-table";
import { textOf } from "@/lib/formats/utf8";
import { Allowance, SHEET_LIMITS, UnreadableFile } from "../limits";
import type { Cells } from "./grid";

/*
 * Every CSV library makes a string of each cell, which alone takes the quickest of them longer than
 * solving the market does. The tests hold this scanner to what csv-parse reads.
 */

/** `bytes` are UTF-8. With a space as the separator, any run of blanks is one. */
export function parseCsv(bytes: Uint8Array, separator: number, allowance = new Allowance()): Cells {
  const { length } = bytes;
  // Room that is never written to costs nothing.
  const codes = new Int32Array(Math.min(length, SHEET_LIMITS.cells) + 1);
  const starts = new Int32Array(Math.min(length, SHEET_LIMITS.rows) + 2);
  const texts = [""];
  const table = new IdTable(bytes);
  const bySpaces = separator === SPACE;
  // A tab is a blank, unless it is the separator.
  const tab = separator === TAB ? SPACE : TAB;
  const stops = new Uint8Array(256);
  stops[separator] = stops[LINE_FEED] = stops[CARRIAGE_RETURN] = 1;
  if (bySpaces) stops[TAB] = 1;

  let [at, size, rows] = [0, 0, 0];
  while (at < length && rows <= SHEET_LIMITS.rows && size <= SHEET_LIMITS.cells) {
    for (let isLast = false; !isLast; size++) {
      while (bytes[at] === SPACE || bytes[at] === tab) at++;
      let from = at;
      if (bytes[at] === QUOTE) at = endOfQuote(bytes, at, rows);
      const closed = at;
      while (at < length && stops[bytes[at]] === 0) at++;
      let to = at;
      while (to > closed && (bytes[to - 1] === SPACE || bytes[to - 1] === tab)) to--;

      let isEscaped = false;
      if (closed > from && to > closed && bytes[closed] <= SPACE) {
        const advice = "Inside a cell, write each one twice.";
        throw new UnreadableFile(
          `Text follows a cell's closing quotation mark. ${advice}`,
          rows + 1,
        );
      } else if (closed > from && to === closed) {
        // Without quotes inside, "a" is the same text as a.
        let inner = from + 1;
        while (bytes[inner] !== QUOTE) inner++;
        isEscaped = inner < to - 1;
        if (!isEscaped) [from, to] = [from + 1, inner];
      }
      const code = to === from ? 0 : table.add(from, to, texts.length);
      if (code === texts.length) {
        const text = textOf(bytes, from, to);
        texts.push(isEscaped ? text.slice(1, -1).replaceAll('""', '"') : text);
      }
      codes[size] = code;
      isLast = at >= length || bytes[at] === LINE_FEED || bytes[at] === CARRIAGE_RETURN;
      at++;
    }
    if (bytes[at - 1] === CARRIAGE_RETURN) {
      if (bytes[at] === LINE_FEED) at++;
      else if (bytes[at] === CARRIAGE_RETURN && bytes[at + 1] === LINE_FEED) at += 2;
    }
    starts[++rows] = size;
  }
  allowance.spend("rows", rows);
  allowance.spend("cells", size);
  return { texts, codes: codes.subarray(0, size), starts: starts.subarray(0, rows + 1) };
}

function endOfQuote(bytes: Uint8Array, from: number, row: number): number {
  for (let at = from + 1; at < bytes.length; at++)
    if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at;
  throw new UnreadableFile("A quotation mark opens a cell and nothing closes it.", row + 1);
}
