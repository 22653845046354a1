import { isUtf8 } from "node:buffer";
import { type ByteSource, bytesOf, partOf, someWindow } from "./scan/source";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const MARK = [0xef, 0xbb, 0xbf];

/** Whether the bytes can be parsed as they are: UTF-8 with no mark, and no sign of UTF-16. */
export function isPlainUtf8(source: ByteSource): boolean {
  const hasZero = ({ buffer, byteOffset, length }: Uint8Array): boolean =>
    Buffer.from(buffer, byteOffset, length).includes(0);
  return !hasMark(source) && !someWindow(source, (bytes) => !isUtf8(bytes) || hasZero(bytes));
}

function hasMark(source: ByteSource): boolean {
  return bytesOf(source, 0, MARK.length).join() === MARK.join();
}

/** The file without its byte-order mark, unless it has to be decoded. */
export function asPlainUtf8(source: ByteSource): ByteSource | undefined {
  const text = hasMark(source) ? partOf(source, MARK.length) : source;
  return isPlainUtf8(text) ? text : undefined;
}

export function textOf(source: ByteSource, from = 0, to = source.length): string {
  return decoder.decode(bytesOf(source, from, to));
}
