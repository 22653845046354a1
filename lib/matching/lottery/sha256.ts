// The lottery hashes millions of short texts, synchronously and in the browser too. The library
// that can do so allocates for each message and takes six times as long: see docs/reference/benchmarks.md.

const PRIMES: number[] = [];
for (let candidate = 2; PRIMES.length < 64; candidate++) {
  if (PRIMES.every((prime) => candidate % prime !== 0)) PRIMES.push(candidate);
}
const fractionBits = (root: number): number => ((root % 1) * 2 ** 32) | 0;
const INITIAL_STATE = Int32Array.from(PRIMES.slice(0, 8), (p) => fractionBits(Math.sqrt(p)));
const ROUND_CONSTANTS = Int32Array.from(PRIMES, (p) => fractionBits(Math.cbrt(p)));

const BLOCK = 64;
const encoder = new TextEncoder();
const schedule = new Int32Array(64);

/** SHA-256 of texts that share a prefix. */
export class PrefixHasher {
  private readonly state = new Int32Array(8);
  private readonly prefixLength: number;
  private bytes: Uint8Array;

  constructor(prefix: string) {
    this.bytes = encoder.encode(prefix);
    this.prefixLength = this.bytes.length;
  }

  /** The first 32 bits of the digest. */
  leadingBits(suffix: string): number {
    this.digest(suffix);
    return this.state[0] >>> 0;
  }

  hex(suffix: string): string {
    this.digest(suffix);
    return Array.from(this.state, (word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
  }

  private digest(suffix: string): void {
    const length = this.write(suffix);
    const { bytes, state } = this;
    const end = (length + 8 + BLOCK) & -BLOCK;
    bytes[length] = 0x80;
    for (let at = length + 1; at < end - 4; at++) bytes[at] = 0;
    for (let place = 0; place < 4; place++) bytes[end - 1 - place] = (length * 8) >>> (8 * place);
    for (let word = 0; word < 8; word++) state[word] = INITIAL_STATE[word];
    for (let at = 0; at < end; at += BLOCK) compress(state, bytes, at);
  }

  /** Puts the suffix after the prefix as UTF-8, and returns the length of both. */
  private write(suffix: string): number {
    const from = this.prefixLength;
    const room = from + suffix.length * 3 + 2 * BLOCK;
    if (this.bytes.length < room) {
      const larger = new Uint8Array(room * 2);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    for (let at = 0; at < suffix.length; at++) {
      const code = suffix.charCodeAt(at);
      if (code > 0x7f) return from + encoder.encodeInto(suffix, this.bytes.subarray(from)).written;
      this.bytes[from + at] = code;
    }
    return from + suffix.length;
  }
}

function rotate(word: number, bits: number): number {
  return (word >>> bits) | (word << (32 - bits));
}

/** FIPS 180-4, section 6.2.2, with its names. */
function compress(state: Int32Array, bytes: Uint8Array, from: number): void {
  const w = schedule;
  for (let t = 0, at = from; t < 16; t++, at += 4) {
    w[t] = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
  }
  for (let t = 16; t < 64; t++) {
    const s0 = rotate(w[t - 15], 7) ^ rotate(w[t - 15], 18) ^ (w[t - 15] >>> 3);
    const s1 = rotate(w[t - 2], 17) ^ rotate(w[t - 2], 19) ^ (w[t - 2] >>> 10);
    w[t] = (w[t - 16] + s0 + w[t - 7] + s1) | 0;
  }
  let a = state[0],
    b = state[1],
    c = state[2],
    d = state[3],
    e = state[4],
    f = state[5],
    g = state[6],
    h = state[7];
  for (let t = 0; t < 64; t++) {
    const s1 = rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25);
    const t1 = (h + s1 + ((e & f) ^ (~e & g)) + ROUND_CONSTANTS[t] + w[t]) | 0;
    const s0 = rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22);
    const t2 = (s0 + ((a & b) ^ (a & c) ^ (b & c))) | 0;
    h = g;
    g = f;
    f = e;
    e = (d + t1) | 0;
    d = c;
    c = b;
    b = a;
    a = (t1 + t2) | 0;
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
  state[4] += e;
  state[5] += f;
  state[6] += g;
  state[7] += h;
}
