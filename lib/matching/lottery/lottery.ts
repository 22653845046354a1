import { PrefixHasher } from "./sha256";

export interface Draw {
  /** Indices of the ids, winner first. */
  readonly order: Int32Array;
  /** The first 32 bits of each id's number, by index. */
  readonly bits: Uint32Array;
}

/**
 * SHA-256 of the seed, the word "applicant" and the id, joined by newlines, in hexadecimal; lower
 * wins. With one draw per program, the program's id follows as a fourth line.
 */
export function lotteryNumber(seed: string, applicant: string, program?: string): string {
  const lines = program === undefined ? applicant : `${applicant}\n${program}`;
  return lotteryHasher(seed, "applicant").hex(lines);
}

/** Each applicant's place in the shared lottery, from 1, in the order of `ids`. */
export function lotteryPositions(seed: string, ids: readonly string[]): Int32Array {
  const positions = new Int32Array(ids.length);
  draw(lotteryHasher(seed, "applicant"), ids).order.forEach((index, place) => {
    positions[index] = place + 1;
  });
  return positions;
}

export function drawSeed(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(12));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function lotteryHasher(seed: string, purpose: string): PrefixHasher {
  return new PrefixHasher(`${seed}\n${purpose}\n`);
}

/** Orders ids by their whole digests. */
export function draw(hasher: PrefixHasher, ids: readonly string[]): Draw {
  const count = ids.length;
  const bits = new Uint32Array(count);
  // Leading bits and index share one exact double, so that the built-in numeric sort can be used.
  const keys = new Float64Array(count);
  const dropped = Math.max(0, 32 - Math.clz32(count) - 21);
  for (let index = 0; index < count; index++) {
    bits[index] = hasher.leadingBits(ids[index]);
    keys[index] = (bits[index] >>> dropped) * count + index;
  }
  keys.sort();
  const order = new Int32Array(count);
  for (let place = 0; place < count; place++) order[place] = keys[place] % count;

  const fullKey = (index: number): string => hasher.hex(ids[index]) + ids[index];
  for (let from = 0, to = 1; from < count; from = to++) {
    const shared = bits[order[from]] >>> dropped;
    while (to < count && bits[order[to]] >>> dropped === shared) to++;
    if (to - from > 1) order.subarray(from, to).sort((a, b) => (fullKey(a) < fullKey(b) ? -1 : 1));
  }
  return { order, bits };
}

/** An applicant's own draw for a program: MurmurHash3's finaliser over both their leading bits. */
export function pairDraw(applicantBits: number, programBits: number): number {
  let mixed = applicantBits ^ programBits;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}
