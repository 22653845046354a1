import { createRandom, type Random } from "../lottery/random";
import { SeatFlow } from "../reversions/seat-flow";
import type { SolverOutcome, Problem } from "../solver";
import { matchTiered, withTiesBroken } from "../proposals/tiered";
import { type Choices, type Decision, listChoices, toMatching } from "./choices";
import { type Attempt, decideByClauses } from "./decide-by-clauses";
import { decideByHighs } from "./decide-by-highs";
import { Chaining } from "./roth-peranson";
import { trimChoices } from "./trim-choices";

const MOST_STARTS = 200;
const SECOND_CHANCES = 3;
const LEAST_STEPS = 4_000_000;
const STEPS_PER_CHOICE = 100;

/** `problem.graph` is that of `withJointLists(problem.market)`. Reversions are part of the work. */
export async function solveCouples(problem: Problem): Promise<SolverOutcome> {
  const { market, graph } = problem;
  if (problem.options.trace) {
    problem.options.onWarning?.("No rounds are shown: couples are not matched in rounds.");
  }
  const choices = listChoices(market, graph, new SeatFlow(market, graph));
  const attempt = await searchByChaining(choices, problem);
  const { chosen, inLoops } = attempt;
  const answer =
    chosen && inLoops.length === 0 ? chosen : await decideExactly(choices, problem, attempt);
  if (typeof answer !== "string") {
    return { status: "matched", matching: toMatching(choices, answer) };
  }
  const idOf = (applicant: number): string =>
    market.applicants.ids[graph.marketApplicant[applicant]];
  const couplesInvolved = inLoops
    .map((party) => [idOf(party), idOf(choices.partner[party])].sort() as [string, string])
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return { status: answer, couplesInvolved };
}

async function decideExactly(
  choices: Choices,
  problem: Problem,
  attempt: Attempt,
): Promise<Decision> {
  const open = trimChoices(choices);
  const answer = await decideByClauses(choices, open, problem, attempt);
  return answer === "not-found" ? decideByHighs(choices, open, problem) : answer;
}

/** `inLoops` is the fewest couples without which some start settled the rest of the market. */
async function searchByChaining(
  choices: Choices,
  { options, checkpoint }: Problem,
): Promise<Attempt> {
  const { graph, singles, couples } = choices;
  const breaksOwnTies = options.mechanism === "lottery";
  const singlesAlone = matchTiered(
    breaksOwnTies ? withTiesBroken(graph) : graph,
    undefined,
    singles,
  );
  const random = createRandom(`${options.seed}\ncouples`);
  const budget = LEAST_STEPS + STEPS_PER_CHOICE * choices.tier.length;
  let best: Attempt = { inLoops: couples };

  for (let start = 0, steps = 0; start < MOST_STARTS && steps < budget; start++) {
    await checkpoint({ stage: "Matching couples", done: steps, total: budget });
    const manner = { breaksOwnTies, random: start > 0 ? random : undefined, mostSteps: budget / 2 };
    // Most starts keep the singles' matching, and every fourth lets them enter among the couples.
    const mixesAll = start % 4 === 3;
    const run = new Chaining(choices, manner, mixesAll ? undefined : singlesAlone);
    let entering = mixesAll ? [...singles, ...couples] : couples;
    for (let chance = 0; chance <= SECOND_CHANCES; chance++) {
      for (const party of start > 0 ? shuffled(entering, random) : entering) run.enter(party);
      run.finish();
      if (run.isExhausted) break;
      entering = [...run.setAside];
      if (entering.length === 0) return { chosen: run.chosen, inLoops: [] };
      if (entering.length < best.inLoops.length) {
        best = { chosen: run.chosen.slice(), inLoops: entering };
      }
    }
    steps += run.steps;
  }
  return best;
}

function shuffled(parties: readonly number[], random: Random): number[] {
  const order = [...parties];
  for (let last = order.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [order[last], order[other]] = [order[other], order[last]];
  }
  return order;
}
