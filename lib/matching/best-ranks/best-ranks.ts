import { groupsAround, NONE } from "../indexed-market";
import { defaultObjective } from "../mechanisms";
import type { Problem, SolverOutcome } from "../solver";
import { optimise } from "./min-cost";
import { optimiseWithMinimums } from "./minimums";
import { type Limits, Network } from "./network";
import { settleTies } from "./settle-ties";

/** The result follows from the objective and the lottery alone, not from how it is computed. */
export async function solveBestRanks(problem: Problem): Promise<SolverOutcome> {
  const { graph, options, checkpoint } = problem;
  const { objective = defaultObjective } = options;
  const limits = limitsOf(problem);
  let network: Network;
  if (limits.minimum.some((minimum) => minimum > 0)) {
    network = await optimiseWithMinimums(problem, limits, objective);
  } else {
    network = new Network(graph, limits);
    await optimise(network, objective, () => checkpoint({ stage: "Matching" }));
  }
  const matching = await settleTies(network, (done, total) =>
    checkpoint({ stage: "Settling ties by lottery", done, total }),
  );
  return { status: "matched", matching };
}

/** Groups are numbered as the lottery comes to them, so that not even the work depends on rows. */
export function limitsOf({ market, graph }: Pick<Problem, "market" | "graph">): Limits {
  const capacity = Array.from(graph.capacity);
  const parent = capacity.map(() => NONE);
  const limitOf = new Map<number, number>();
  graph.marketProgram.forEach((row, program) => {
    let inner = program;
    for (const group of groupsAround(market, row)) {
      const seats = Math.min(market.groups[group].capacity, graph.applicantCount);
      const limit = limitOf.get(group) ?? capacity.push(seats) - 1;
      limitOf.set(group, limit);
      parent[limit] = NONE;
      inner = parent[inner] = limit;
    }
  });
  const minimum = Array.from(graph.marketProgram, (row) => {
    const least = Math.min(market.minimum.get(row) ?? 0, graph.applicantCount + 1);
    // A program that has anyone has one.
    return least > 1 ? least : 0;
  });
  return {
    capacity: Int32Array.from(capacity),
    parent: Int32Array.from(parent),
    minimum: Int32Array.from(minimum),
  };
}
