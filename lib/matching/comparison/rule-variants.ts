// Needs no solver, so a page can label and merge stored trials without loading the engine.

import type { Change } from "./trial";

export const ruleQuestions = ["reserves", "ties"] as const;
export type RuleQuestion = (typeof ruleQuestions)[number];

/** The first of each is what the others are measured against. */
export const ruleVariants = {
  reserves: ["no-reserves", "reserved-first", "open-first"],
  ties: ["lottery", "admit", "reject"],
} as const satisfies Record<RuleQuestion, readonly string[]>;
export type RuleVariant = (typeof ruleVariants)[RuleQuestion][number];

export function questionOf(variant: RuleVariant): RuleQuestion {
  return ruleVariants.ties.some((name) => name === variant) ? "ties" : "reserves";
}

/** One variant under one lottery draw. */
export interface RuleTrialKey {
  readonly variant: RuleVariant;
  readonly draw: number;
}

export interface RuleFigures extends Change {
  readonly applicants: number;
  readonly placed: number;
  readonly inFirstTier: number;
}

export interface RuleOutcome {
  readonly everyone: RuleFigures;
  /** For each reserved trait, then under `null` for those with none of them. */
  readonly byTrait: readonly (RuleFigures & { readonly trait: string | null })[];
  readonly emptySeats: number;
  readonly overCapacity: number;
}

/** Small, plain JSON that names nobody, though a count for a rare trait may come close. */
export type RuleTrial = RuleTrialKey & RuleOutcome;

/** Averages over a variant's draws. */
export type RuleRow = RuleOutcome & { readonly variant: RuleVariant; readonly draws: number };

/** Takes trials in any order, and any part of them. */
export function mergeRuleTrials(trials: readonly RuleTrial[]): RuleRow[] {
  return Object.values(ruleVariants)
    .flat()
    .flatMap((variant) => {
      const own = trials.filter((trial) => trial.variant === variant);
      if (own.length === 0) return [];
      const mean = (read: (trial: RuleTrial) => number): number =>
        own.reduce((sum, trial) => sum + read(trial), 0) / own.length;
      const meanFigures = (read: (trial: RuleTrial) => RuleFigures): RuleFigures => ({
        applicants: read(own[0]).applicants,
        placed: mean((trial) => read(trial).placed),
        inFirstTier: mean((trial) => read(trial).inFirstTier),
        better: mean((trial) => read(trial).better),
        worse: mean((trial) => read(trial).worse),
        newlyPlaced: mean((trial) => read(trial).newlyPlaced),
        newlyUnplaced: mean((trial) => read(trial).newlyUnplaced),
      });
      return {
        variant,
        draws: own.length,
        everyone: meanFigures((trial) => trial.everyone),
        byTrait: own[0].byTrait.map(({ trait }, at) => ({
          trait,
          ...meanFigures((trial) => trial.byTrait[at]),
        })),
        emptySeats: mean((trial) => trial.emptySeats),
        overCapacity: mean((trial) => trial.overCapacity),
      };
    });
}
