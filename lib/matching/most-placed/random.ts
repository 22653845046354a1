import { lotteryHasher, pairDraw } from "../lottery";

/** Uniform from 0 up to, but not including, 1. */
export type Random = () => number;

const GOLDEN_RATIO_BITS = 0x9e3779b9;

export function createRandom(seed: string): Random {
  const key = lotteryHasher(seed, "search").leadingBits("");
  let counter = 0;
  return () => pairDraw(key, (counter = (counter + GOLDEN_RATIO_BITS) | 0)) / 2 ** 32;
}
