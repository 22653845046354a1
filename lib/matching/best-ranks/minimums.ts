import { loadHighs } from "../highs/load-highs";
import type { ObjectiveName } from "../mechanisms";
import type { Problem } from "../solver";
import { guessWhichRun } from "./first-guess";
import { type Goal, goalsOf } from "./goals";
import { type Ceiling, IntegerProgram } from "./integer-program";
import { optimise } from "./min-cost";
import { type Limits, Network } from "./network";
import { search } from "./search";
import { Session } from "./session";

/** Keeps rounding error in a bound from cutting off a whole number. */
const TOLERANCE = 1e-3;
const SWAPS_TRIED = 8;

/** Neither changes a result, only whether and how soon it is found. */
export interface Allowances {
  readonly mostNodes?: number;
  readonly mostWork?: number;
}

/** Which programs run, and the best flow for that choice. */
interface Plan {
  readonly runs: readonly boolean[];
  readonly network: Network;
}

/**
 * Finds the optimum, and then lets the lottery say which programs run: in its order, each does if
 * some optimum still allows it. That leaves one answer, whichever optima HiGHS happens to find.
 */
export async function optimiseWithMinimums(
  problem: Problem,
  limits: Limits,
  objective: ObjectiveName,
  { mostNodes, mostWork }: Allowances = {},
): Promise<Network> {
  const session = new Session(await loadHighs(), problem, mostWork);
  const planFor = async (runs: readonly boolean[]): Promise<Plan | undefined> => {
    const network = new Network(problem.graph, limits, (program) => runs[program]);
    return (await optimise(network, objective, session.pause)) ? { runs, network } : undefined;
  };
  let plan = (await planFor(await guessWhichRun(problem.graph, limits, session.pause)))!;
  const programs = [...plan.runs.keys()];
  const model = new IntegerProgram(plan.network, limits);
  const met: Ceiling[] = [];

  /**
   * Makes `plan` the best with a value from `floor` to `most`, if there is one. Only the choice of
   * programs is taken from HiGHS: the flow confirms it in whole numbers.
   */
  async function find(goal: Goal, most: number, floor = most): Promise<void> {
    const take = async (columns: Float64Array): Promise<number | undefined> => {
      const found = await planFor(programs.map((program) => columns[program] > 0.5));
      if (!found || !isWithin(found, [...met, { goal, most }])) {
        throw new Error("HiGHS gave an answer that the flow does not confirm.");
      }
      const value = valueOf((plan = found), goal);
      return value > floor ? value - 1 : undefined;
    };
    await search(session, () => model.build(goal, met), most, take, mostNodes);
  }

  async function meet(goal: Goal): Promise<void> {
    const built = model.build(goal, met);
    const { value: bound, colDual } = await session.relax(built);
    const narrow = (): void =>
      model.narrow(built.variables, colDual, valueOf(plan, goal) - bound + TOLERANCE);
    narrow();
    // The optimum is usually near the bound, and a low ceiling keeps the search small.
    let floor = Math.ceil(bound - TOLERANCE);
    for (let step = 2; floor < valueOf(plan, goal); floor += step, step *= 2) {
      await find(goal, Math.min(floor + step, valueOf(plan, goal)) - 1, floor);
    }
    narrow();
  }

  /** Where optima abound, it is enough to swap it for a program that is late in the lottery. */
  async function tryToRun(program: number, { goal, most }: Ceiling): Promise<void> {
    model.decide(program, true);
    const spare = programs.filter((other) => plan.runs[other] && model.isUndecided(other));
    for (const other of [undefined, ...spare.slice(-SWAPS_TRIED).reverse()]) {
      const found = await planFor(
        plan.runs.map((runs, at) => at === program || (runs && at !== other)),
      );
      if (found && isWithin(found, met)) return void (plan = found);
    }
    await find(goal, most);
  }

  for (const goal of goalsOf(objective, plan.network.unplacedTier, () => plan.network.profile())) {
    if (valueOf(plan, goal) > 0) await meet(goal);
    met.push({ goal, most: valueOf(plan, goal) });
  }
  const last = met[met.length - 1];

  for (const program of programs) {
    if (!plan.runs[program] && model.isUndecided(program)) await tryToRun(program, last);
    model.decide(program, plan.runs[program]);
  }
  return plan.network;
}

function valueOf({ network }: Plan, goal: Goal): number {
  return network.profile().reduce((sum, count, tier) => sum + count * goal[tier], 0);
}

function isWithin(plan: Plan, ceilings: readonly Ceiling[]): boolean {
  return ceilings.every(({ goal, most }) => valueOf(plan, goal) <= most);
}
