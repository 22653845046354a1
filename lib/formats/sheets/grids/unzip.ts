import { posix } from "node:path";
import { crc32, createInflateRaw } from "node:zlib";

/* fflate unpacks on the main thread, and gives no way to stream the files that a directory names. */

export interface ZippedFile {
  /** As declared. Unpacking fails rather than give more. */
  readonly size: number;
  unpack(): AsyncIterable<Uint8Array>;
}

const [END, END_64_LOCATOR] = ["PK\x05\x06", 0x07064b50];
const [DIRECTORY_ENTRY, FILE_HEADER] = [0x02014b50, 0x04034b50];
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP_64 = 0xffffffff;
const MOST_FILES = 65_535;
const CHUNK_BYTES = 1 << 18;

/** Part names ignore case, and some programs write them with backslashes. */
export function partName(path: string): string {
  return posix.join("/", path.replaceAll("\\", "/")).slice(1).toLowerCase();
}

/** Reads only the directory, as PKWARE's APPNOTE lays it out. Throws if that is damaged. */
export function listZip(bytes: Uint8Array): Map<string, ZippedFile> {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const long = (at: number): number => Number(zip.readBigUInt64LE(at));
  const end = zip.lastIndexOf(END, -22);
  if (end < 0) throw new Error("No directory.");
  const end64 = end >= 20 && zip.readUInt32LE(end - 20) === END_64_LOCATOR && long(end - 12);
  const count = end64 ? long(end64 + 32) : zip.readUInt16LE(end + 10);
  if (count > MOST_FILES) throw new Error("Too many files.");
  let at = end64 ? long(end64 + 48) : zip.readUInt32LE(end + 16);

  const files = new Map<string, ZippedFile>();
  for (let index = 0; index < count; index++) {
    if (zip.readUInt32LE(at) !== DIRECTORY_ENTRY) throw new Error("No directory entry.");
    const [method, checksum] = [zip.readUInt16LE(at + 10), zip.readUInt32LE(at + 16)];
    const extras = at + 46 + zip.readUInt16LE(at + 28);
    const comment = extras + zip.readUInt16LE(at + 30);
    let extra = extras;
    while (extra + 4 <= comment && zip.readUInt16LE(extra) !== 1)
      extra += 4 + zip.readUInt16LE(extra + 2);
    extra -= 4;
    const [size, packedSize, header] = [24, 20, 42]
      .map((field) => zip.readUInt32LE(at + field))
      .map((value) => (value === IN_ZIP_64 ? long((extra += 8)) : value));

    const unpack = (): AsyncIterable<Uint8Array> => {
      if (zip.readUInt32LE(header) !== FILE_HEADER) throw new Error("No file header.");
      const from = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
      return checked(chunksOf(zip.subarray(from, from + packedSize), method), size, checksum);
    };
    files.set(partName(zip.toString("utf8", at + 46, extras)), { size, unpack });
    at = comment + zip.readUInt16LE(at + 32);
  }
  return files;
}

/** Node inflates on another thread, a few chunks ahead of their reader. */
async function* chunksOf(packed: Buffer, method: number): AsyncGenerator<Uint8Array> {
  if (method === DEFLATED) {
    const options = { chunkSize: CHUNK_BYTES, readableHighWaterMark: 4 * CHUNK_BYTES };
    return yield* createInflateRaw(options).end(packed);
  }
  if (method !== STORED) throw new Error("Unknown compression.");
  for (let at = 0; at < packed.length; at += CHUNK_BYTES)
    yield packed.subarray(at, at + CHUNK_BYTES);
}

async function* checked(
  chunks: AsyncIterable<Uint8Array>,
  size: number,
  checksum: number,
): AsyncGenerator<Uint8Array> {
  let [left, found] = [size, 0];
  for await (const chunk of chunks) {
    if ((left -= chunk.length) < 0) throw new Error("Larger than declared.");
    found = crc32(chunk, found);
    yield chunk;
  }
  if (left > 0 || found !== checksum) throw new Error("Not what was packed.");
}
