// The library. Whatever is exported here is supported for good, so keep it small.

import { checkResult, type ResultCheckOptions as CheckOptions } from "./matching/check-result";
import type { Verdict } from "./matching/checker/check";
import type { Market } from "./matching/market";
import type { Assignment, MatchResult } from "./matching/result";
import { solve as solveMarket, type SolveOptions as EngineOptions } from "./matching/solve";

type SolveOptions = Omit<EngineOptions, "ties">;

// Declared again so that the engine's indexed form, which both also accept, stays private.

/** Computes a matching that has passed the checker. Bad input rejects with a `MarketError`. */
export const solve: (market: Market, options?: SolveOptions) => Promise<MatchResult> = solveMarket;

/** Judges assignments from any source. Every applicant must appear once, placed or not. */
export const check: (
  market: Market,
  assignments: readonly Assignment[],
  options?: CheckOptions,
) => Verdict = checkResult;

export { readMarket } from "./formats/read-market";
export { lotteryNumber } from "./matching/lottery/lottery";
export { MarketError } from "./matching/market-error";

export type { Assignment, CheckOptions, Market, MatchResult, SolveOptions, Verdict };
export type { Applicant, Couple, Group, Program, Ranking, Reserves } from "./matching/market";
export type { MechanismName } from "./matching/mechanisms";
