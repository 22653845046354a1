/** A file that is read a part at a time, and so never has to be in memory. */
export interface LazyBytes {
  readonly length: number;
  /** Fills `target` with the bytes that start at `from`. */
  read(target: Uint8Array, from: number): void;
}

export type ByteSource = Uint8Array | LazyBytes;

export function readInto(source: ByteSource, target: Uint8Array, from: number): void {
  if ("read" in source) source.read(target, from);
  else target.set(source.subarray(from, from + target.length));
}

export function bytesOf(source: ByteSource, from = 0, to = source.length): Uint8Array {
  if (!("read" in source)) return source.subarray(from, to);
  const bytes = new Uint8Array(Math.max(0, Math.min(to, source.length) - from));
  source.read(bytes, from);
  return bytes;
}

/** Reads nothing yet. */
export function partOf(source: ByteSource, from: number, to = source.length): ByteSource {
  if (!("read" in source)) return source.subarray(from, to);
  return { length: to - from, read: (target, at) => source.read(target, from + at) };
}

/** Just under the longest text that JavaScript can hold. */
export const LONGEST_TEXT = 500_000_000;
/** Small enough to stay in the processor's cache. */
const WINDOW_BYTES = 1 << 18;
const LARGEST_WINDOW = 1 << 26;
const PADDING = 16;

/** A part of a file. Zeros follow it, so that a scanner may look a few bytes past its `length`. */
export interface Window {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly length: number;
  /** Where it starts in the file. */
  readonly offset: number;
  readonly isLast: boolean;
}

/**
 * Shows a file to `read` a window at a time. It says how many bytes it has dealt with, and the next
 * window starts there, twice as large if that was none. Gives false if the largest is not enough.
 */
export function readWindows(
  source: ByteSource,
  read: (window: Window) => number,
  usualSize = WINDOW_BYTES,
): boolean {
  let bytes = new Uint8Array(0);
  // If small windows come first, the compiler has seen the end of one before it optimises a scanner.
  for (let offset = 0, size = Math.min(usualSize, 1024); offset < source.length;) {
    const length = Math.min(size, source.length - offset);
    if (bytes.length < length + PADDING) bytes = new Uint8Array(length + PADDING);
    readInto(source, bytes.subarray(0, length), offset);
    bytes.fill(0, length, length + PADDING);
    const isLast = offset + length === source.length;
    const done = read({ bytes, view: new DataView(bytes.buffer), length, offset, isLast });
    if (done === 0 || size < usualSize) size *= 2;
    if (size > LARGEST_WINDOW) return false;
    offset += done;
  }
  return true;
}

/** The place of the next byte that is less than `below` or equal to `also`. Tests four at a time. */
export function findByte(view: DataView, from: number, below: number, also: number): number {
  const floors = Math.imul(below, 0x01010101);
  const others = Math.imul(also, 0x01010101);
  for (let at = from; ; at += 4) {
    const word = view.getInt32(at, true);
    const apart = word ^ others;
    // A byte borrows, and so gets its top bit, only if it is less than what is taken from it.
    const found = (((word - floors) & ~word) | ((apart - 0x01010101) & ~apart)) & 0x80808080;
    if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3);
  }
}

/** Whether `test` holds for any of the file's windows. */
export function someWindow(source: ByteSource, test: (bytes: Uint8Array) => boolean): boolean {
  let isFound = false;
  readWindows(source, ({ bytes, length, isLast }) => {
    // A character of UTF-8 is never cut in two.
    let end = isLast ? length : length - 1;
    while (!isLast && end > length - 4 && bytes[end] >> 6 === 2) end--;
    isFound = test(bytes.subarray(0, end));
    return isFound ? source.length : end;
  });
  return isFound;
}
