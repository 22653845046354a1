import { lotteryHasher } from "./lottery";

/** Uniform from 0 up to, but not including, 1. */
export type Random = () => number;

/** Doty-Humphrey's small fast counting generator (sfc32), started from the seed's digests. */
export function createRandom(seed: string): Random {
  const hasher = lotteryHasher(seed, "generate");
  const state = Int32Array.from(["a", "b", "c", "counter"], (word) => hasher.leadingBits(word));
  return () => {
    const output = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + output;
    return (output >>> 0) / 2 ** 32;
  };
}
