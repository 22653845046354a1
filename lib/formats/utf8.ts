import { isUtf8 } from "node:buffer";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const LONGEST_BY_HAND = 12;

/** Whether the bytes can be parsed as they are: UTF-8 with no mark, and no sign of UTF-16. */
export function isPlainUtf8(bytes: Uint8Array): boolean {
  return bytes[0] !== 0xef && !bytes.subarray(0, 1024).includes(0) && isUtf8(bytes);
}

export function textOf(bytes: Uint8Array, from = 0, to = bytes.length): string {
  if (to - from > LONGEST_BY_HAND) return decoder.decode(bytes.subarray(from, to));
  // For a short id, calling the decoder costs far more than decoding.
  let text = "";
  for (let at = from; at < to; at++) {
    if (bytes[at] > 0x7f) return decoder.decode(bytes.subarray(from, to));
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}
