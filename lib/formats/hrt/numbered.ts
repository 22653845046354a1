// Nearly every large .hrt file numbers each side in order, and so needs no look-ups. These
// loops are small enough for the compiler to have them ready within milliseconds. They give up on
// anything unusual or wrong, which the general reader then reads or explains.

import type { Lists } from "@/lib/matching/indexed-market";
import { CLOSE_TIE, COLON, OPEN_TIE, SPACE, ZERO } from "../bytes";

const GAVE_UP = -1;
const NO_TIE = -1;

/** For each line of one side, where its unread part starts and where it ends. */
export interface Spans {
  readonly bytes: Uint8Array;
  readonly cursor: Int32Array;
  readonly end: Int32Array;
}

/** If the lines' ids count up from `first`, moves past them and says so. */
export function skipNumbering({ bytes, cursor, end }: Spans, first: number): boolean {
  const after = new Int32Array(cursor.length);
  for (let line = 0; line < cursor.length; line++) {
    after[line] = skipNumber(bytes, cursor[line], end[line], first + line);
    if (after[line] === GAVE_UP) return false;
  }
  cursor.set(after);
  return true;
}

function skipNumber(bytes: Uint8Array, from: number, end: number, expected: number): number {
  let at = from;
  let value = 0;
  for (; at < end && bytes[at] > SPACE && bytes[at] !== COLON; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9 || (value === 0 && at > from)) return GAVE_UP;
    value = value * 10 + digit;
    if (value > expected) return GAVE_UP;
  }
  if (at === from) return GAVE_UP;
  while (at < end && bytes[at] <= SPACE) at++;
  if (at < end && bytes[at] === COLON) at++;
  while (at < end && bytes[at] <= SPACE) at++;
  return value === expected ? at : GAVE_UP;
}

/** Reads the rest of each line as preferences over `count` ids, numbered from `first`. */
export function readNumberedLists(
  { bytes, cursor, end }: Spans,
  first: number,
  count: number,
): Lists | undefined {
  // A rank takes two bytes or more. Memory that is never written to costs nothing.
  const room = cursor.length === 0 ? 0 : (end[end.length - 1] - cursor[0] + 1) >> 1;
  const start = new Int32Array(cursor.length + 1);
  const choice = new Int32Array(room);
  const tier = new Int32Array(room);
  const lastRanker = new Int32Array(count);
  let size = 0;
  for (let line = 0; line < cursor.length; line++) {
    size = readLine(
      bytes,
      cursor[line],
      end[line],
      size,
      choice,
      tier,
      first,
      lastRanker,
      line + 1,
    );
    if (size === GAVE_UP) return undefined;
    start[line + 1] = size;
  }
  return { start, choice: choice.subarray(0, size), tier: tier.subarray(0, size) };
}

/** Appends the line's ranks after the first `size` entries, and gives the new size. */
function readLine(
  bytes: Uint8Array,
  from: number,
  end: number,
  size: number,
  choice: Int32Array,
  tier: Int32Array,
  first: number,
  lastRanker: Int32Array,
  ranker: number,
): number {
  const highest = first + lastRanker.length - 1;
  let level = 0;
  let tieFrom = NO_TIE;
  for (let at = from; at < end;) {
    const byte = bytes[at++];
    if (byte >= ZERO && byte < COLON) {
      let value = byte - ZERO;
      for (; at < end; at++) {
        const digit = bytes[at] - ZERO;
        if (digit >>> 0 > 9) break;
        value = value * 10 + digit;
        if (value > highest || byte === ZERO) return GAVE_UP;
      }
      if (value < first || value > highest || lastRanker[value - first] === ranker) return GAVE_UP;
      lastRanker[value - first] = ranker;
      choice[size] = value - first;
      tier[size++] = level;
      if (tieFrom === NO_TIE) level++;
    } else if (byte > SPACE) {
      if (byte !== (tieFrom === NO_TIE ? OPEN_TIE : CLOSE_TIE)) return GAVE_UP;
      if (byte === CLOSE_TIE && size > tieFrom) level++;
      tieFrom = byte === OPEN_TIE ? size : NO_TIE;
    }
  }
  return tieFrom === NO_TIE ? size : GAVE_UP;
}
