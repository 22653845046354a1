import { checkPlacement } from "./checker/check";
import type { SeatMoves } from "./checker/seats";
import { features, featuresOf, findUnsupported, mechanismsFor } from "./features";
import { asIndexed } from "./index-market";
import {
  countMembers,
  countSeats,
  hasTies,
  type IndexedMarket,
  NONE,
  type Placement,
} from "./indexed-market";
import { drawSeed } from "./lottery/lottery";
import type { Market } from "./market";
import { MarketError, quote } from "./market-error";
import {
  criterionNames,
  defaultMechanism,
  type MechanismName,
  mechanismNames,
  mechanisms,
} from "./mechanisms";
import { countMutual, findTiersGiven } from "./mutual-ranks";
import { buildPairGraph, toPlacement } from "./pair-graph";
import { findReceivedTiers } from "./received-tiers";
import type { Findings, MatchResult, Summary } from "./result";
import { FIRST_REVISION, requireKnownRevision } from "./revision";
import type { SolverOutcome, Problem, SolveOptions } from "./solver";
import { solvers } from "./solvers";
import { matchStrictLists } from "./proposals/strict-lists";
import { drawTieBreaks } from "./lottery/tie-breaks";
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

export async function solveIndexed(market: IndexedMarket, given: SolveOptions): Promise<Solution> {
  const {
    mechanism = defaultMechanism,
    seed = drawSeed(),
    engineRevision = FIRST_REVISION,
  } = given;
  const options = { ...given, mechanism, seed, engineRevision };
  refuseUnusable(market, options);
  const checkpoint = createCheckpoint(options);
  const { placement, status, ...findings } = await findPlacement(market, options, checkpoint);

  await checkpoint({ stage: "Checking" });
  const seatMoves = placement && assertStable(market, placement, mechanism);
  const summary = summarise(market, placement);
  return {
    result: { status, ...settingsUsed(options), summary, ...findings, ...seatMoves },
    placement,
  };
}

async function findPlacement(
  market: IndexedMarket,
  options: Settings,
  checkpoint: Problem["checkpoint"],
): Promise<Findings & { status: MatchResult["status"]; placement?: Placement }> {
  const { mechanism, onWarning } = options;
  const warn = (mutualPairs: number): void =>
    onWarning && findWarnings(market, mutualPairs).forEach((warning) => onWarning(warning));
  const isStrict = !needsLottery(market);

  if (isStrict && !options.trace && (mechanism === "tiered" || mechanism === "lottery")) {
    await checkpoint({ stage: "Matching" });
    const tierGiven = findTiersGiven(market);
    warn(countMutual(tierGiven));
    return { status: "matched", placement: matchStrictLists(market, tierGiven) };
  }

  await checkpoint({ stage: "Drawing the lottery" });
  const hasCouples = market.couples.length > 0;
  const graph = buildPairGraph(
    hasCouples ? (await import("./couples/choices")).withJointLists(market) : market,
    isStrict ? undefined : (options.ties ?? drawTieBreaks(market, options)),
  );
  warn(hasCouples ? countMutual(findTiersGiven(market)) : graph.pairProgram.length);
  await checkpoint({ stage: "Matching" });
  const outcome = await runSolver({ market, graph, options, checkpoint }, mechanism);
  const { matching, ...findings } = { matching: undefined, ...outcome };
  return { ...findings, placement: matching && toPlacement(graph, matching) };
}

async function runSolver(problem: Problem, mechanism: MechanismName): Promise<SolverOutcome> {
  const { couples, revertsTo } = problem.market;
  if (couples.length > 0) return (await import("./couples/solve-couples")).solveCouples(problem);
  if (revertsTo.size === 0) return solvers[mechanism](problem);
  return (await import("./reversions/solve-reversions")).solveReversions(problem, mechanism);
}

function summarise(market: IndexedMarket, placement?: Placement): Summary {
  const placedByTier: number[] = [];
  let placed = 0;
  const tiers = placement && findReceivedTiers(market, placement);
  for (let applicant = 0; tiers && applicant < tiers.length; applicant++) {
    if (placement[applicant] === NONE) continue;
    const tier = tiers[applicant];
    while (placedByTier.length <= tier) placedByTier.push(0);
    placedByTier[tier]++;
    placed++;
  }
  return {
    applicants: countMembers(market.applicants),
    seats: countSeats(market),
    placed,
    placedByTier,
  };
}

type Settings = SolveOptions & { mechanism: MechanismName; seed: string; engineRevision: number };

function refuseUnusable(market: IndexedMarket, options: Settings): void {
  const { mechanism, seed, criterion, effort, proveSeconds } = options;
  const refuse = (name: string, expected: string, found: unknown): never => {
    throw new MarketError(`The ${name} must be ${expected}, but is ${quote(found)}.`);
  };
  if (!mechanismNames.includes(mechanism)) {
    refuse("mechanism", `one of ${mechanismNames.join(", ")}`, mechanism);
  }
  if (criterion && !criterionNames.includes(criterion)) {
    refuse("criterion", `one of ${criterionNames.join(", ")}`, criterion);
  }
  if (typeof seed !== "string") refuse("seed", "text", seed);
  for (const [name, amount] of Object.entries({ effort, proveSeconds })) {
    if (amount === undefined || (Number.isFinite(amount) && amount >= 0)) continue;
    refuse(name, "a number, 0 or more", amount);
  }
  requireKnownRevision(options.engineRevision);
  const used = featuresOf(market);
  const unsupported = findUnsupported(mechanism, used);
  if (unsupported) {
    const able = mechanismsFor(used).join(" or ");
    throw new MarketError(
      `${mechanism} cannot match ${features[unsupported].label}.${able && ` Use ${able}.`}`,
    );
  }
}

/** On strict lists each mechanism has one possible answer, whatever the order of rows. */
function needsLottery(market: IndexedMarket): boolean {
  const isPlain = featuresOf(market).length === 0;
  return !isPlain || hasTies(market.applicants) || hasTies(market.programs);
}

function settingsUsed(options: Settings): Omit<MatchResult, "status" | "assignments" | "summary"> {
  const { mechanism, seed, criterion, lotteryPerProgram, effort, proveSeconds } = options;
  const { searches } = mechanisms[mechanism];
  return {
    mechanism,
    seed,
    ...(options.engineRevision !== FIRST_REVISION && { engineRevision: options.engineRevision }),
    ...(criterion && { criterion }),
    ...(lotteryPerProgram && { lotteryPerProgram }),
    ...(searches && effort !== undefined && { effort }),
    ...(searches && proveSeconds !== undefined && { proveSeconds }),
  };
}

/** Gives the seats that moved, as the checker worked them out. */
function assertStable(market: IndexedMarket, placement: Placement, name: MechanismName): SeatMoves {
  const verdict = checkPlacement(market, placement, { stability: mechanisms[name].stability });
  const { movedSeats, capacities } = verdict;
  if (verdict.stable) return movedSeats ? { movedSeats, capacities } : {};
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
