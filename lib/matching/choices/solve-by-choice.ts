import { RoundRecorder } from "../proposals/round-recorder";
import { withTiesBroken } from "../proposals/tiered";
import type { Problem, SolverOutcome } from "../solver";
import { buildChoices } from "./build-choices";
import { ChoiceRun } from "./choice-run";
import { meetMinimums } from "./minimum-sizes";

/** `tiered` or `lottery` under the admission rules. A trace shows the run with the final closures. */
export async function solveByChoice(problem: Problem): Promise<SolverOutcome> {
  const { market, options } = problem;
  const graph = options.mechanism === "lottery" ? withTiesBroken(problem.graph) : problem.graph;
  const choices = buildChoices(market, graph, problem.ties);
  const sized =
    market.minimum.size > 0 ? await meetMinimums({ ...problem, graph }, choices) : undefined;
  if (sized && !options.trace) return { status: "matched", matching: sized.matching };
  const recorder = options.trace ? new RoundRecorder(market, graph) : undefined;
  const { matching } = new ChoiceRun(graph, choices, sized?.isClosed, recorder).run();
  return { status: "matched", matching, ...(recorder && { rounds: recorder.rounds }) };
}
