import { isUtf8 } from "node:buffer";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const LONGEST_BY_HAND = 12;
/** One array for each length, so that an id leaves no garbage behind. */
const scratch = Array.from({ length: LONGEST_BY_HAND + 1 }, (_, length) =>
  Array.from({ length }, () => 0),
);

/** Whether the bytes can be parsed as they are: UTF-8 with no mark, and no sign of UTF-16. */
export function isPlainUtf8(bytes: Uint8Array): boolean {
  return bytes[0] !== 0xef && !bytes.subarray(0, 1024).includes(0) && isUtf8(bytes);
}

export function textOf(bytes: Uint8Array, from = 0, to = bytes.length): string {
  if (to <= from) return "";
  if (to - from > LONGEST_BY_HAND) return decoder.decode(bytes.subarray(from, to));
  // For a short id, calling the decoder costs far more than decoding.
  const codes = scratch[to - from];
  for (let at = from; at < to; at++) {
    if (bytes[at] > 0x7f) return decoder.decode(bytes.subarray(from, to));
    codes[at - from] = bytes[at];
  }
  return String.fromCharCode(...codes);
}
