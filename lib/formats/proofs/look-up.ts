import { MarketError, quote } from "@/lib/matching/market-error";
import { bySide, type BySide, type Rename } from "./members";
import type { Tokens } from "./shapes";

/** Finds what is kept for each id. Unlike an object's keys, `__proto__` is nothing special. */
export function lookUp(pairs: BySide<Iterable<readonly [string, string]>>, noun: string): Rename {
  const maps: Partial<BySide<Map<string, string>>> = {};
  return (side, id) => {
    const value = (maps[side] ??= new Map(pairs[side])).get(id);
    if (value !== undefined) return value;
    throw new MarketError(`There is no ${noun} for ${quote(id)} among the ${side}.`);
  };
}

/** The token of each id, in their order, which is usually that of the tokens already. */
export function tokensFor(
  ids: BySide<readonly string[]>,
  tokens: Tokens,
  noun: string,
): BySide<string[]> {
  const find = lookUp(tokens, noun);
  return bySide((side) => {
    const pairs = tokens[side];
    const isInOrder =
      pairs.length === ids[side].length && pairs.every(([id], at) => id === ids[side][at]);
    return isInOrder ? pairs.map(([, token]) => token) : ids[side].map((id) => find(side, id));
  });
}

export function pairsOf(
  ids: readonly string[],
  values: readonly string[],
): Iterable<[string, string]> {
  return {
    *[Symbol.iterator]() {
      for (let at = 0; at < ids.length; at++) yield [ids[at], values[at]];
    },
  };
}
