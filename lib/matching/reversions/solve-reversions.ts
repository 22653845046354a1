import { NONE } from "../indexed-market";
import { type MechanismName, mechanisms } from "../mechanisms";
import { countLargestMatching } from "../most-placed/most-placed";
import type { Matching, SolverOutcome, Problem, Solver } from "../solver";
import { solvers } from "../solvers";
import { matchTiered, withTiesBroken } from "../proposals/tiered";
import { improveForApplicants } from "../ties/improve";
import { fromSource, pairsOf, toSource } from "../ties/pairs";
import { Seating } from "../ties/seating";
import { fillPassedSeats } from "./fill-passed-seats";
import { SeatFlow } from "./seat-flow";

type Matched = Extract<SolverOutcome, { status: "matched" }>;

const MOST_RUNS = 4;
const MOST_SEARCHES = 2;
/** Bounds the ways of passing seats that `strong` and `super` try, by the size of the market. */
const WAYS_TIMES_SIZE = 2_000_000;

/** Runs any mechanism on a market with reversions and no couples. */
export async function solveReversions(
  problem: Problem,
  mechanism: MechanismName,
): Promise<SolverOutcome> {
  const flow = new SeatFlow(problem.market, problem.graph);
  if (mechanisms[mechanism].stability !== "weak")
    return tryWaysOfPassing(problem, flow, solvers[mechanism]);
  if (mechanism === "most-placed") return placeMost(problem, flow);
  const outcome = await settleSeats(problem, flow, mechanism, MOST_RUNS);
  if (problem.options.trace && mechanisms[mechanism].traces && !outcome.rounds) {
    problem.options.onWarning?.(
      "No rounds are shown: passed seats were filled after the last run.",
    );
  }
  return outcome;
}

/**
 * Runs the mechanism again with the seats that its last result passed on. With ties, more seats can
 * raise the demand for a donor, so this need not come to rest. Then the last result that fitted
 * stands, with its passed seats filled.
 */
async function settleSeats(
  problem: Problem,
  flow: SeatFlow,
  mechanism: MechanismName,
  mostRuns: number,
): Promise<Matched> {
  const breaksTies = mechanism === "lottery" || mechanism === "program-proposing";
  const improves = mechanism === "applicant-optimal" || mechanism === "most-placed";
  const graph = breaksTies ? withTiesBroken(problem.graph) : problem.graph;
  let seats = flow.own;
  let standing: Matching = new Int32Array(graph.applicantCount).fill(NONE);

  for (let run = 0; run < mostRuns; run++) {
    await problem.checkpoint({ stage: "Passing on unfilled seats", done: run, total: mostRuns });
    const outcome = await solvers[mechanism]({ ...problem, graph: flow.graphWith(seats) });
    if (outcome.status !== "matched" || !fits(flow, outcome.matching)) break;
    const { matching } = outcome;
    const hasMoved = fillPassedSeats(graph, flow, matching);
    if (improves) await improveAndFill(problem, flow, matching);
    if (mechanism === "most-placed" && countPlaced(matching) < countPlaced(standing)) break;
    if (!hasMoved) return outcome;
    standing = matching;
    seats = flow.seatsGiven(flow.countHeld(matching));
  }
  return { status: "matched", matching: standing };
}

/** Ends because each turn moves someone up and nobody down. */
async function improveAndFill(problem: Problem, flow: SeatFlow, matching: Matching): Promise<void> {
  for (let before: Matching | undefined; !before?.every((pair, a) => pair === matching[a]);) {
    before = matching.slice();
    const held = flow.countHeld(matching);
    const kept = flow.seatsGiven(held);
    for (const donor of flow.donors) kept[donor] = held[donor];
    const pairs = pairsOf(flow.graphWith(kept));
    const seating = new Seating(pairs, fromSource(pairs, matching));
    await improveForApplicants(seating, problem.checkpoint);
    matching.set(toSource(pairs, seating.held));
    fillPassedSeats(problem.graph, flow, matching);
  }
}

/** A search's own bound holds for one set of capacities. This one holds however seats are passed. */
async function placeMost(given: Problem, flow: SeatFlow): Promise<SolverOutcome> {
  if (given.options.proveSeconds) given.options.onWarning?.("No proof is tried with reversions.");
  const problem = { ...given, options: { ...given.options, proveSeconds: 0 } };
  const usual = (await settleSeats(problem, flow, "applicant-optimal", MOST_RUNS)).matching;
  const upperBound = Math.min(
    flow.own.reduce((sum, seats) => sum + seats, 0),
    countLargestMatching(new Seating(pairsOf(flow.graphWith(flow.seatsGiven())))),
  );
  if (countPlaced(usual) === upperBound) return { status: "matched", matching: usual, upperBound };
  const { matching } = await settleSeats(problem, flow, "most-placed", MOST_SEARCHES);
  const isBetter = countPlaced(matching) > countPlaced(usual);
  return { status: "matched", matching: isBetter ? matching : usual, upperBound };
}

/**
 * For given capacities, all strongly stable or super-stable matchings fill each program equally.
 * So one run decides each way of passing seats, and trying every way is a proof.
 */
async function tryWaysOfPassing(
  problem: Problem,
  flow: SeatFlow,
  solver: Solver,
): Promise<SolverOutcome> {
  const { graph, checkpoint } = problem;
  async function tryFrom(first: Float64Array, runs: number): Promise<Matched | undefined> {
    for (let run = 0, seats = first; run < runs; run++) {
      await checkpoint({ stage: "Passing on unfilled seats" });
      const outcome = await solver({ ...problem, graph: flow.graphWith(seats) });
      if (outcome.status !== "matched") return;
      const given = flow.seatsGiven(flow.countHeld(outcome.matching));
      if (given.every((count, program) => count === seats[program])) return outcome;
      seats = given;
    }
  }

  const strict = withTiesBroken(graph);
  const byLottery = matchTiered(withTiesBroken(flow.graphWith(flow.own)));
  fillPassedSeats(strict, flow, byLottery);
  const likely =
    (await tryFrom(flow.seatsGiven(flow.countHeld(byLottery)), MOST_RUNS)) ??
    (await tryFrom(flow.own, MOST_RUNS));
  if (likely) return likely;

  const size = graph.pairProgram.length + graph.applicantCount + graph.programCount;
  const held = new Int32Array(graph.programCount);
  for (let way = 0; way < WAYS_TIMES_SIZE / (size + 100); way++) {
    const seats = flow.seatsGiven(held);
    const outcome = await tryFrom(seats, 1);
    if (outcome) return outcome;
    // Counts through what donors could hold, the last donor fastest, as an odometer does.
    const last = flow.donors.findLastIndex(
      (donor) =>
        held[donor] < Math.min(seats[donor], graph.slotStart[donor + 1] - graph.slotStart[donor]),
    );
    if (last < 0) return { status: "none-exists" };
    held[flow.donors[last]]++;
    for (const donor of flow.donors.slice(last + 1)) held[donor] = 0;
  }
  return { status: "not-found" };
}

function fits(flow: SeatFlow, matching: Matching): boolean {
  const held = flow.countHeld(matching);
  return flow.seatsGiven(held).every((seats, program) => held[program] <= seats);
}

function countPlaced(matching: Matching): number {
  return matching.filter((pair) => pair !== NONE).length;
}
