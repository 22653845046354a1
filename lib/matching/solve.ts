import { checkPlacement } from "./checker/check";
import { featuresOf } from "./features";
import { asIndexed } from "./index-market";
import { hasTies, type IndexedMarket, NONE, type Placement } from "./indexed-market";
import { withLastTie } from "./last-tie";
import { drawSeed } from "./lottery/lottery";
import type { Market } from "./market";
import { defaultMechanism, type MechanismName, mechanisms } from "./mechanisms";
import { countMutual, findTiersGiven } from "./mutual-ranks";
import { buildPairGraph, identity, toPlacement } from "./pair-graph";
import { type Findings, findingsOf, type MatchResult } from "./result";
import { FIRST_REVISION } from "./revision";
import { refuseUnusable, type Settings, settingsUsed } from "./settings";
import type { SolverOutcome, Problem, SolveOptions } from "./solver";
import { solvers } from "./solvers";
import { breakTies, matchStrictLists } from "./proposals/strict-lists";
import { drawOrderOf, drawTieBreaks, type TieBreaks } from "./lottery/tie-breaks";
import { summarise } from "./summary";
import { findUnknownFields } from "./unknown-fields";
import { findWarnings } from "./warnings";

export type { Progress, SolveOptions } from "./solver";

/** A result without its assignments, which `placement` gives by index when there are any. */
export interface Solution {
  readonly result: Omit<MatchResult, "assignments">;
  readonly placement?: Placement;
}

/** Every matching that this returns has passed the checker. Bad input is a `MarketError`. */
export async function solve(
  given: Market | IndexedMarket,
  options: SolveOptions = {},
): Promise<MatchResult> {
  const market = asIndexed(given);
  const { onWarning } = options;
  if (onWarning && market !== given) findUnknownFields(given).forEach((each) => onWarning(each));
  return withAssignments(market, await solveIndexed(market, options));
}

export function withAssignments(
  { applicants, programs }: IndexedMarket,
  { result, placement }: Solution,
): MatchResult {
  const assignments = !placement
    ? []
    : applicants.ids.map((applicant, index) => ({
        applicant,
        program: placement[index] === NONE ? null : programs.ids[placement[index]],
      }));
  return { ...result, assignments };
}

export async function solveIndexed(asGiven: IndexedMarket, given: SolveOptions): Promise<Solution> {
  const market = withLastTie(asGiven, given.lastTie, given.onWarning);
  const {
    mechanism = defaultMechanism,
    seed = drawSeed(),
    engineRevision = FIRST_REVISION,
  } = given;
  const options = { ...given, mechanism, seed, engineRevision };
  refuseUnusable(market, options);
  const checkpoint = createCheckpoint(options);
  const { placement, status, ties, ...findings } = await findPlacement(market, options, checkpoint);

  await checkpoint({ stage: "Checking" });
  const checked = placement && assertStable(market, placement, mechanism, ties);
  const summary = summarise(market, placement);
  return {
    result: { status, ...settingsUsed(options), summary, ...findings, ...checked },
    placement,
  };
}

async function findPlacement(
  market: IndexedMarket,
  options: Settings,
  checkpoint: Problem["checkpoint"],
): Promise<Findings & { status: MatchResult["status"]; placement?: Placement; ties?: TieBreaks }> {
  const { mechanism, onWarning } = options;
  const warn = (mutualPairs: number): void =>
    onWarning && findWarnings(market, mutualPairs).forEach((warning) => onWarning(warning));
  const isStrict = !needsLottery(market);
  const isPlain = featuresOf(market).length === 0;

  const hasCouples = market.couples.length > 0;
  await checkpoint({ stage: "Drawing the lottery" });
  const ties = isStrict ? undefined : (options.ties ?? drawTieBreaks(market, options));
  const isGaleShapley =
    isPlain &&
    (mechanism === "tiered" || mechanism === "lottery") &&
    !ties?.drawAt &&
    !hasTies(market.applicants);
  if (isGaleShapley && !options.trace) {
    await checkpoint({ stage: "Matching" });
    const strict = ties
      ? { ...market, programs: breakTies(market.programs, ties.applicants.order) }
      : market;
    const tierGiven = findTiersGiven(strict);
    warn(countMutual(tierGiven));
    return { status: "matched", ties, placement: matchStrictLists(strict, tierGiven) };
  }

  const graph = buildPairGraph(
    hasCouples ? (await import("./couples/choices")).withJointLists(market) : market,
    ties,
  );
  warn(hasCouples ? countMutual(findTiersGiven(market)) : graph.pairProgram.length);
  await checkpoint({ stage: "Matching" });
  const outcome = await runSolver({ market, graph, ties, options, checkpoint }, mechanism);
  const { matching, ...findings } = { matching: undefined, ...outcome };
  return { ...findings, ties, placement: matching && toPlacement(graph, matching) };
}

async function runSolver(problem: Problem, mechanism: MechanismName): Promise<SolverOutcome> {
  const { couples, revertsTo } = problem.market;
  if (couples.length > 0) return (await import("./couples/solve-couples")).solveCouples(problem);
  if (revertsTo.size === 0) return solvers[mechanism](problem);
  return (await import("./reversions/solve-reversions")).solveReversions(problem, mechanism);
}

/** On strict lists each mechanism has one possible answer, whatever the order of rows. */
function needsLottery(market: IndexedMarket): boolean {
  const drawsAnyway = featuresOf(market).some(
    (name) => !["reserves", "lastTie", "groups"].includes(name),
  );
  const hasGroupTies = market.groups.some(
    ({ parent, ranking }) =>
      parent === NONE && (!ranking || ranking.tier.at(-1) !== ranking.tier.length - 1),
  );
  return drawsAnyway || hasGroupTies || hasTies(market.applicants) || hasTies(market.programs);
}

/** Gives the seats that moved or are reserved, and the closed programs, as the checker found them. */
function assertStable(
  market: IndexedMarket,
  placement: Placement,
  name: MechanismName,
  ties?: TieBreaks,
): Findings {
  const verdict = checkPlacement(market, placement, {
    stability: mechanisms[name].stability,
    excusesNeeded: mechanisms[name].optimises,
    // Where no lottery was drawn, nobody is tied.
    drawOrder: ties ? drawOrderOf(ties) : (_, tied) => identity(tied.length),
  });
  if (verdict.stable) return findingsOf(verdict);
  // Counts only: this message reaches logs, where rankings must not.
  throw new Error(
    `The checker rejected the result of ${name} (${verdict.faultCount} faults, ${verdict.blockingPairCount} blocking pairs). This is a bug in Tiermatch.`,
  );
}

const MILLISECONDS_BETWEEN_PAUSES = 100;

function createCheckpoint({ onProgress, signal }: SolveOptions): Problem["checkpoint"] {
  let lastPause = Date.now();
  let lastStage = "";
  return async (progress) => {
    const isDue = Date.now() - lastPause >= MILLISECONDS_BETWEEN_PAUSES;
    if (isDue || progress.stage !== lastStage) onProgress?.(progress);
    lastStage = progress.stage;
    if (isDue) {
      // Only a timer lets a cancellation, or the page, get a turn.
      await new Promise((resume) => setTimeout(resume));
      lastPause = Date.now();
    }
    signal?.throwIfAborted();
  };
}
