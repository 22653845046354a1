import { check, type CheckOptions, type Verdict } from "./checker/check";
import { asIndexed } from "./index-market";
import type { IndexedMarket } from "./indexed-market";
import { withLastTie } from "./last-tie";
import { drawOrderOf, drawTieBreaks, type TieBreaks } from "./lottery/tie-breaks";
import type { Market } from "./market";
import { mechanisms } from "./mechanisms";
import { checkWave } from "./refill/check-wave";
import type { Assignment, MatchResult } from "./result";

/** A result has these fields too, so it can be passed as the options. */
export interface ResultCheckOptions
  extends
    CheckOptions,
    Partial<
      Pick<MatchResult, "mechanism" | "seed" | "lotteryPerProgram" | "lastTie" | "wave" | "closed">
    > {}

/**
 * Hands the checker what a result was made with. Reserved seats that are filled after the open ones
 * can need the lottery: without a seed, a verdict that depends on it is a `MarketError`.
 */
export function checkResult(
  given: Market | IndexedMarket,
  assignments: readonly Assignment[],
  options: ResultCheckOptions & { readonly ties?: TieBreaks } = {},
): Verdict {
  const { stability, limit, mechanism, seed, lotteryPerProgram, lastTie, wave, closed } = options;
  const market = withLastTie(asIndexed(given), lastTie);
  const canDraw = seed !== undefined && market.reserves.size > 0;
  const ties =
    options.ties ?? (canDraw ? drawTieBreaks(market, { seed, lotteryPerProgram }) : undefined);
  if (wave) return checkWave(market, { assignments, wave, closed }, { stability, limit, ties });
  const excusesNeeded = mechanism && mechanisms[mechanism]?.optimises;
  return check(market, assignments, {
    stability,
    limit,
    drawOrder: ties && drawOrderOf(ties),
    excusesNeeded,
  });
}
