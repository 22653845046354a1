import { NONE } from "../indexed-market";
import type { Problem } from "../solver";
import { type Choices, type Chosen, type Decision, pairsIn } from "./choices";
import { StabilityClauses } from "./stability-clauses";

// Limits count steps and sizes, never time, so that the answer is the same on every machine.
const MOST_COUNTERS = 1_000_000;
const MOST_STEPS = 500_000_000;
const MOST_STEPS_TO_IMPROVE = 50_000_000;

/** A matching that is stable but for some couples, who are left out. The search starts from it. */
export interface Attempt {
  readonly chosen?: Chosen;
  readonly inLoops: readonly number[];
}

/** Exact, and far quicker than the integer program where couples crowd into few programs. */
export async function decideByClauses(
  choices: Choices,
  open: readonly number[][],
  { checkpoint }: Pick<Problem, "checkpoint">,
  attempt?: Attempt,
): Promise<Decision> {
  if (countCounters(choices, open) > MOST_COUNTERS) return "not-found";
  const clauses = new StabilityClauses(choices, open);
  const { solver } = clauses;
  for (const choice of attempt?.chosen ?? []) {
    if (clauses.isTaken[choice] !== undefined) solver.suggest(clauses.isTaken[choice]);
  }
  let best: Chosen | undefined;
  for (let total = MOST_STEPS; solver.steps < total;) {
    await checkpoint({ stage: "Searching every possibility", done: solver.steps, total });
    const answer = solver.search();
    if (answer === "refuted") return best ?? "none-exists";
    if (answer === "open") continue;
    if (!best) total = solver.steps + MOST_STEPS_TO_IMPROVE;
    best = Int32Array.from(
      open,
      (list) => list.find((choice) => solver.holds(clauses.isTaken[choice])) ?? NONE,
    );
    requireImprovement(clauses, best);
  }
  return best ?? "not-found";
}

/** The next solution must be better for some party, and worse for none. */
function requireImprovement(clauses: StabilityClauses, chosen: Chosen): void {
  const { solver, doesAsWell, doesBetter, hasChosen } = clauses;
  for (const choice of chosen) if (choice !== NONE) solver.require([doesAsWell[choice]]);
  solver.require(
    Array.from(chosen, (choice, party) =>
      choice === NONE ? hasChosen[party] : doesBetter[choice],
    ),
  );
}

/** Each seat is counted at each place on its program's list, and passed seats against each other. */
function countCounters(choices: Choices, open: readonly number[][]): number {
  const { graph, flow } = choices;
  const seats = flow.seatsGiven();
  let counters = seats.reduce((sum, most, at) => sum + (most > flow.own[at] ? most ** 2 : most), 0);
  for (const pair of new Set(open.flat().flatMap((choice) => pairsIn(choices, choice)))) {
    counters += seats[graph.pairProgram[pair]] + 1;
  }
  return counters;
}
