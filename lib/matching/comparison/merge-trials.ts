// Needs no solver, so a page can merge stored trials without loading the engine.

import type { Change, Trial } from "./trial";
import { type MechanismName, mechanismNames } from "../mechanisms";

/** One mechanism over its draws. Averages are over the draws that found a matching. */
export interface ComparisonRow {
  readonly mechanism: MechanismName;
  /** `matched` if any draw was. */
  readonly status: Trial["status"];
  readonly draws: number;
  readonly placed: {
    readonly mean: number;
    readonly least: number;
    readonly most: number;
    readonly byDraw: readonly number[];
  };
  readonly placedByTier: readonly number[];
  readonly change?: Change;
  readonly upperBound?: number;
}

/** Takes trials in any order, and any part of them. */
export function mergeTrials(trials: readonly Trial[]): ComparisonRow[] {
  return mechanismNames
    .map((name) =>
      trials.filter((trial) => trial.mechanism === name).sort((a, b) => a.draw - b.draw),
    )
    .filter((own) => own.length > 0)
    .map(mergeDraws);
}

function mergeDraws(trials: readonly Trial[]): ComparisonRow {
  const summaries = trials
    .filter(({ status }) => status === "matched")
    .map(({ summary }) => summary);
  const byDraw = summaries.map(({ placed }) => placed);
  const sorted = byDraw.toSorted((a, b) => a - b);
  const tierCount = summaries.reduce(
    (most, { placedByTier }) => Math.max(most, placedByTier.length),
    0,
  );
  const changes = trials.flatMap(({ change }) => change ?? []);
  const bounds = trials.flatMap(({ upperBound }) => upperBound ?? []);
  const meanChange = (key: keyof Change): number => mean(changes.map((change) => change[key]));
  return {
    mechanism: trials[0].mechanism,
    status: summaries.length > 0 ? "matched" : trials[0].status,
    draws: trials.length,
    placed: { mean: mean(byDraw), least: sorted[0] ?? 0, most: sorted.at(-1) ?? 0, byDraw },
    placedByTier: Array.from({ length: tierCount }, (_, tier) =>
      mean(summaries.map(({ placedByTier }) => placedByTier[tier] ?? 0)),
    ),
    ...(changes.length > 0 && {
      change: {
        better: meanChange("better"),
        worse: meanChange("worse"),
        newlyPlaced: meanChange("newlyPlaced"),
        newlyUnplaced: meanChange("newlyUnplaced"),
      },
    }),
    ...(bounds.length > 0 && { upperBound: Math.min(...bounds) }),
  };
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / (values.length || 1);
}
