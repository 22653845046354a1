import { type IndexedMarket, NONE, type Placement } from "../indexed-market";
import { type MechanismName, mechanisms } from "../mechanisms";
import { findReceivedTiers } from "../received-tiers";
import type { MatchResult, Summary } from "../result";
import { type Solution, solveIndexed } from "../solve";
import type { SolveOptions } from "../solver";

/** One mechanism under one lottery draw. Draws count from 0, which uses the seed as it is. */
export interface TrialKey {
  readonly mechanism: MechanismName;
  readonly draw: number;
}

/** What all trials of one comparison share. */
export interface TrialRules extends Pick<
  SolveOptions,
  "criterion" | "lotteryPerProgram" | "objective" | "effort" | "onProgress" | "signal"
> {
  readonly seed: string;
  readonly baseline: MechanismName;
}

/** Applicants by how their tier compares with the baseline's in the same draw. */
export interface Change {
  readonly better: number;
  readonly worse: number;
  /** Those among the better off who had no place. */
  readonly newlyPlaced: number;
  /** Those among the worse off who now have none. */
  readonly newlyUnplaced: number;
}

/** Small, plain JSON that names nobody. */
export interface Trial extends TrialKey {
  readonly status: MatchResult["status"];
  readonly summary: Summary;
  readonly upperBound?: number;
  /** Absent unless both this mechanism and the baseline found a matching. */
  readonly change?: Change;
}

export interface Move {
  readonly applicant: string;
  readonly from: string | null;
  readonly to: string | null;
  readonly gains: boolean;
}

export interface TrialPlan {
  readonly mechanisms: readonly MechanismName[];
  readonly draws: number;
  /** Searches and optimisers are slow, so they get this many draws at most: one unless given. */
  readonly searchDraws?: number;
}

/** In order of draws. No draw changes anyone's tier under strong or super stability, so they get one. */
export function planTrials({ mechanisms: names, draws, searchDraws = 1 }: TrialPlan): TrialKey[] {
  const drawsFor = (name: MechanismName): number => {
    const { stability, searches, optimises } = mechanisms[name];
    return stability !== "weak" ? 1 : searches || optimises ? searchDraws : draws;
  };
  return Array.from({ length: draws }, (_, draw) =>
    names.filter((name) => draw < drawsFor(name)).map((mechanism) => ({ mechanism, draw })),
  ).flat();
}

/** Depends on no other trial, so each can be a job of its own. */
export async function runTrial(
  market: IndexedMarket,
  rules: TrialRules,
  key: TrialKey,
): Promise<Trial> {
  const baseline = await solveTrial(market, rules, { ...key, mechanism: rules.baseline });
  const own = key.mechanism === rules.baseline ? baseline : await solveTrial(market, rules, key);
  return judgeTrial(market, key, own, baseline).trial;
}

export function solveTrial(
  market: IndexedMarket,
  rules: TrialRules,
  key: TrialKey,
): Promise<Solution> {
  const { criterion, lotteryPerProgram, objective, effort, onProgress, signal } = rules;
  const { mechanism, draw } = key;
  const seed = draw === 0 ? rules.seed : `${rules.seed}/${draw}`;
  return solveIndexed(market, {
    mechanism,
    seed,
    criterion,
    lotteryPerProgram,
    objective,
    effort,
    onProgress,
    signal,
  });
}

export function judgeTrial(
  market: IndexedMarket,
  { mechanism, draw }: TrialKey,
  own: Solution,
  baseline: Solution,
): { trial: Trial; moves?: Move[] } {
  const { status, summary, upperBound } = own.result;
  const trial = {
    mechanism,
    draw,
    status,
    summary,
    ...(upperBound !== undefined && { upperBound }),
  };
  if (!own.placement || !baseline.placement) return { trial };
  const moves = findMoves(market, baseline.placement, own.placement);
  const count = (test: (move: Move) => boolean): number => moves.filter(test).length;
  const change = {
    better: count((move) => move.gains),
    worse: count((move) => !move.gains),
    newlyPlaced: count((move) => move.from === null),
    newlyUnplaced: count((move) => move.to === null),
  };
  return { trial: { ...trial, change }, moves };
}

/** A move within a tier is neither a gain nor a loss, and is left out. */
function findMoves(market: IndexedMarket, before: Placement, after: Placement): Move[] {
  const { applicants, programs } = market;
  const [was, is] = [before, after].map((placement) =>
    Float64Array.from(findReceivedTiers(market, placement), (tier) =>
      tier === NONE ? Infinity : tier,
    ),
  );
  const moves: Move[] = [];
  before.forEach((from, applicant) => {
    const to = after[applicant];
    if (from === to || was[applicant] === is[applicant]) return;
    moves.push({
      applicant: applicants.ids[applicant],
      from: from === NONE ? null : programs.ids[from],
      to: to === NONE ? null : programs.ids[to],
      gains: is[applicant] < was[applicant],
    });
  });
  return moves;
}
