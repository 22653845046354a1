import { type ComparisonRow, mergeTrials } from "./merge-trials";
import {
  judgeTrial,
  type Move,
  planTrials,
  solveTrial,
  type Trial,
  type TrialPlan,
  type TrialRules,
} from "./trial";
import { countSeats, type IndexedMarket } from "../indexed-market";
import {
  defaultObjective,
  type MechanismName,
  mechanisms,
  type ObjectiveName,
} from "../mechanisms";
import { suitableMechanisms } from "../settings";
import type { Solution } from "../solve";

export interface CompareOptions extends TrialRules, Omit<TrialPlan, "mechanisms"> {
  /** All that suit the market unless given. The baseline is always among them. */
  readonly mechanisms?: readonly MechanismName[];
}

export interface NamedComparison {
  readonly applicants: number;
  readonly seats: number;
  readonly seed: string;
  readonly baseline: MechanismName;
  /** Where `best-ranks` is among the rows. */
  readonly objective?: ObjectiveName;
  readonly rows: readonly ComparisonRow[];
  /** Who gains and loses against the baseline in the first draw. */
  readonly moves: Partial<Record<MechanismName, readonly Move[]>>;
}

/** A whole comparison in one process, which solves the baseline once for each draw. */
export async function compareMechanisms(
  market: IndexedMarket,
  options: CompareOptions,
): Promise<NamedComparison> {
  const { seed, baseline, onProgress } = options;
  const suitable = suitableMechanisms(market, options);
  const names = [...new Set([baseline, ...(options.mechanisms ?? suitable)])];
  const plan = planTrials({ ...options, mechanisms: names });
  const rules = {
    ...options,
    onProgress: () =>
      onProgress?.({ stage: "Trial runs", done: trials.length, total: plan.length }),
  };
  const trials: Trial[] = [];
  const moves: NamedComparison["moves"] = {};
  let reference: (Solution & { draw: number }) | undefined;

  for (const key of plan) {
    if (reference?.draw !== key.draw) {
      reference = {
        ...(await solveTrial(market, rules, { ...key, mechanism: baseline })),
        draw: key.draw,
      };
    }
    const isBaseline = key.mechanism === baseline;
    const judged = judgeTrial(
      market,
      key,
      isBaseline ? reference : await solveTrial(market, rules, key),
      reference,
    );
    trials.push(judged.trial);
    if (key.draw === 0 && !isBaseline && judged.moves) moves[key.mechanism] = judged.moves;
  }
  const applicants = market.applicants.ids.length;
  return {
    applicants,
    seats: countSeats(market),
    seed,
    baseline,
    ...(names.some((name) => mechanisms[name].optimises) && {
      objective: options.objective ?? defaultObjective,
    }),
    rows: mergeTrials(trials),
    moves,
  };
}
