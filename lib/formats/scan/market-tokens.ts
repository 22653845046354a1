import { formatCount } from "@/lib/matching/counts";
import { MarketError } from "@/lib/matching/market-error";
import type { ByteSource } from "./source";
import { MOST_TEXTS, Tokens } from "./tokens";

const MOST_RANKS = 150_000_000;

/** For the ids of a JSON or .hrt file. */
export function marketTokens({ length }: ByteSource): Tokens {
  return new Tokens(Math.min(length, MOST_RANKS), ({ size, texts }) => {
    if (size > MOST_RANKS) refusePast(MOST_RANKS, "ranks");
    if (texts.length > MOST_TEXTS) refusePast(MOST_TEXTS, "ids");
  });
}

export function refusePast(limit: number, things: string): never {
  throw new MarketError(`the file is past the limit of ${formatCount(limit)} ${things}.`);
}
