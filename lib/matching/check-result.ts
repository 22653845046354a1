import { check, type CheckOptions, type Verdict } from "./checker/check";
import { asIndexed } from "./index-market";
import type { IndexedMarket } from "./indexed-market";
import { withLastTie } from "./last-tie";
import { drawOrderOf, drawTieBreaks } from "./lottery/tie-breaks";
import type { Market } from "./market";
import type { Assignment, MatchResult } from "./result";

/** A result has these fields too, so it can be passed as the options. */
export interface ResultCheckOptions
  extends CheckOptions, Partial<Pick<MatchResult, "seed" | "lotteryPerProgram" | "lastTie">> {}

/**
 * Hands the checker what a result was made with. Reserved seats that are filled after the open ones
 * can need the lottery: without a seed, a verdict that depends on it is a `MarketError`.
 */
export function checkResult(
  given: Market | IndexedMarket,
  assignments: readonly Assignment[],
  { stability, limit, seed, lotteryPerProgram, lastTie }: ResultCheckOptions = {},
): Verdict {
  const market = withLastTie(asIndexed(given), lastTie);
  const drawOrder =
    seed === undefined || market.reserves.size === 0
      ? undefined
      : drawOrderOf(drawTieBreaks(market, { seed, lotteryPerProgram }));
  return check(market, assignments, { stability, limit, drawOrder });
}
