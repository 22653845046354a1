import iconv from "iconv-lite";

export interface DecodedText {
  readonly text: string;
  readonly encoding: string;
  /** Nothing in the file confirms the encoding: it is merely not Unicode. */
  readonly assumed: boolean;
}

export function isKnownEncoding(name: string): boolean {
  return iconv.encodingExists(name);
}

/** Tries a byte-order mark, then strict UTF-8, then `legacyEncoding` or windows-1252. */
export function decodeText(bytes: Uint8Array, legacyEncoding?: string): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const wide = wideEncoding(bytes);
  if (wide) return { text: iconv.decode(buffer, wide), encoding: wide, assumed: false };
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return { text: text.replace(/^\uFEFF+/, ""), encoding: "UTF-8", assumed: false };
  } catch {
    // Node's own decoder misreads ’ and € in windows-1252.
    const encoding = legacyEncoding ?? "windows-1252";
    return { text: iconv.decode(buffer, encoding), encoding, assumed: !legacyEncoding };
  }
}

function wideEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if (first === 0xff && second === 0xfe)
    return third === 0 && fourth === 0 ? "UTF-32LE" : "UTF-16LE";
  if (first === 0xfe && second === 0xff) return "UTF-16BE";
  if (first === 0 && second === 0 && third === 0xfe) return "UTF-32BE";

  // Without a mark, UTF-16 shows in the zero byte beside every digit and separator.
  const sample = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= sample.length / 16) return undefined;
  if (odd > 8 * even) return "UTF-16LE";
  return even > 8 * odd ? "UTF-16BE" : undefined;
}
