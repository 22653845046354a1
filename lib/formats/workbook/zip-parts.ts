import { promisify } from "node:util";
import { constants, crc32, deflateRaw } from "node:zlib";
import { Zip, type ZipInputFile } from "fflate";

export type Part = readonly [name: string, pieces: Iterable<string>];

const deflate = promisify(deflateRaw);
const BATCH_BYTES = 1 << 20;
const MOST_WAITING = 4;
/** The earliest that a zip file can state in every time zone. The same tables give the same bytes. */
const MODIFIED = new Date(1980, 0, 2);

/** Holds only what is packed. `onUnpacked` hears the size of each batch first, and may throw. */
export async function zipParts(
  parts: readonly Part[],
  onUnpacked: (bytes: number) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  const output: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    output.push(chunk);
  });
  for (const [filename, pieces] of parts) {
    const file: ZipInputFile = { filename, compression: 8, size: 0, crc: 0, mtime: MODIFIED };
    zip.add(file);
    // Node packs each batch on another thread while the next is made. Flushed, they join into one stream.
    const waiting: Promise<Buffer<ArrayBuffer>>[] = [];
    for (const batch of batches(pieces)) {
      onUnpacked(batch.length);
      file.size += batch.length;
      file.crc = crc32(batch, file.crc);
      waiting.push(
        deflate(batch, {
          level: 2,
          chunkSize: BATCH_BYTES / 4,
          finishFlush: constants.Z_SYNC_FLUSH,
        }),
      );
      if (waiting.length > MOST_WAITING) file.ondata?.(null, await waiting.shift()!, false);
    }
    for (const packed of waiting) file.ondata?.(null, await packed, false);
    file.ondata?.(null, await deflate(""), true);
  }
  zip.end();
  const whole = new Uint8Array(output.reduce((size, chunk) => size + chunk.length, 0));
  output.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

function* batches(pieces: Iterable<string>): Generator<Buffer> {
  let [batch, size]: [Buffer[], number] = [[], 0];
  for (const piece of pieces) {
    const bytes = Buffer.from(piece);
    batch.push(bytes);
    if ((size += bytes.length) < BATCH_BYTES) continue;
    yield Buffer.concat(batch);
    [batch, size] = [[], 0];
  }
  if (size > 0) yield Buffer.concat(batch);
}
