import type { Model, ModelData } from "highs";
import { ModelBuilder, type Term } from "../highs/model-builder";
import { NONE } from "../indexed-market";
import type { Goal } from "./goals";
import { addGroupRows, type Members } from "./group-rows";
import type { Limits, Network } from "./network";

/** A goal that has been met, and the least that it can add up to. */
export interface Ceiling {
  readonly goal: Goal;
  readonly most: number;
}

export interface Built {
  readonly data: ModelData;
  /** By column. */
  readonly variables: readonly number[];
  /**
   * Says of each option that is taken more than its program runs that it may not be, and tells if
   * there was any. Bounds are weak without such rows, and solving is slow with all of them.
   */
  tighten(model: Model, values: Float64Array): boolean;
}

const WORTH_A_ROW = 0.01;

/**
 * The allocations that are still in question. A variable says whether an applicant takes an option,
 * or whether a program runs. Only the latter must be whole: given those, what is left is a flow.
 */
export class IntegerProgram {
  /** The network's options, and then the programs. */
  private readonly lower: Uint8Array;
  private readonly upper: Uint8Array;
  /** The options that have needed a row from `tighten`. */
  private readonly isTied: Uint8Array;

  constructor(
    private readonly network: Network,
    private readonly limits: Limits,
  ) {
    this.upper = new Uint8Array(network.tier.length + limits.minimum.length).fill(1);
    this.lower = new Uint8Array(this.upper.length);
    this.isTied = new Uint8Array(network.tier.length);
    limits.minimum.forEach((minimum, program) => {
      if (minimum === 0) this.decide(program, true);
      else if (minimum > limits.capacity[program]) this.decide(program, false);
    });
  }

  isUndecided(program: number): boolean {
    return this.lower[this.variableOf(program)] < this.upper[this.variableOf(program)];
  }

  decide(program: number, runs: boolean): void {
    this.lower[this.variableOf(program)] = this.upper[this.variableOf(program)] = Number(runs);
  }

  /** Settles each variable that cannot leave its bound without adding over `slack` to the goal. */
  narrow(variables: readonly number[], reducedCosts: Float64Array, slack: number): void {
    variables.forEach((variable, column) => {
      if (reducedCosts[column] > slack) this.upper[variable] = this.lower[variable];
      if (reducedCosts[column] < -slack) this.lower[variable] = this.upper[variable];
    });
  }

  build(goal: Goal, ceilings: readonly Ceiling[]): Built {
    const { network, lower, upper } = this;
    const { capacity, parent, minimum } = this.limits;
    const { optionStart, tier, graph } = network;
    const builder = new ModelBuilder();
    // A program's column has the program's number.
    const variables = Array.from(minimum, (_, program) => this.variableOf(program));
    minimum.forEach(() => builder.addChoice(false));
    const inside = Array.from(capacity, (): Term[] => []);
    let loose: [column: number, program: number][] = [];
    const isBarred = goal.map((_, at) =>
      Number(ceilings.some((each) => each.goal[at] > each.most)),
    );

    for (let applicant = 0; applicant < graph.applicantCount; applicant++) {
      const options: Term[] = [];
      for (let arc = optionStart[applicant]; arc < optionStart[applicant + 1]; arc++) {
        const program = network.programOf(arc);
        const isPlaced = program !== NONE;
        if (!upper[arc] || isBarred[tier[arc]]) continue;
        if (isPlaced && !upper[this.variableOf(program)]) continue;
        const option: Term = [builder.addAmount(1), 1];
        variables.push(arc);
        options.push(option);
        for (let limit = program; limit !== NONE; limit = parent[limit]) inside[limit].push(option);
        if (!isPlaced || !this.isUndecided(program)) continue;
        if (this.isTied[arc]) builder.addSum(-Infinity, 0, [option, [program, -1]]);
        else loose.push([option[0], program]);
      }
      builder.addSum(1, 1, options);
    }
    inside.forEach((options, limit) => {
      if (limit >= minimum.length) return builder.addSum(0, capacity[limit], options);
      builder.addSum(-Infinity, 0, [...options, [limit, -capacity[limit]]]);
      if (minimum[limit] > 0) builder.addSum(0, Infinity, [...options, [limit, -minimum[limit]]]);
    });
    this.membersByGroup().forEach((members, group) =>
      addGroupRows(builder, this.limits, inside, group, members),
    );
    const costsOf = (costs: Goal): number[] =>
      variables.map((variable) => (variable < tier.length ? costs[tier[variable]] : 0));
    // A goal that has been met cannot be undercut, so each row need only say how it differs from
    // the one before. That is mostly a single tier, which keeps long lists from filling the matrix.
    let before = { costs: variables.map(() => 0), most: 0 };
    for (const { goal: earlier, most } of ceilings.filter((each) => each.most > 0)) {
      const costs = costsOf(earlier);
      const terms: Term[] = [];
      costs.forEach((cost, column) => {
        if (cost !== before.costs[column]) terms.push([column, cost - before.costs[column]]);
      });
      if (terms.length > 0) builder.addSum(most - before.most, most - before.most, terms);
      before = { costs, most };
    }
    // Branching on how many run shows at once that, say, 501 people make no teams of five.
    const counts = this.alikePrograms().map((alike) => builder.addTotal(NONE, alike, alike.length));

    const plain = builder.toModel(0);
    const data = {
      ...plain,
      colCost: Array.from(plain.colCost, (_, column) => goal[tier[variables[column]]] ?? 0),
      colLower: Array.from(plain.colLower, (least, column) => lower[variables[column]] ?? least),
      colUpper: Array.from(plain.colUpper, (most, column) => upper[variables[column]] ?? most),
      integrality: Int32Array.from(plain.colUpper, (_, column) =>
        Number(column < minimum.length || counts.includes(column)),
      ),
    };
    const tighten = (model: Model, values: Float64Array): boolean => {
      const before = loose.length;
      loose = loose.filter(([column, program]) => {
        if (values[column] < values[program] + WORTH_A_ROW) return true;
        this.isTied[variables[column]] = 1;
        model.addRow(-Infinity, 0, { indices: [program, column], values: [-1, 1] });
        return false;
      });
      return loose.length < before;
    };
    return { data, variables, tighten };
  }

  private variableOf(program: number): number {
    return this.network.tier.length + program;
  }

  private membersByGroup(): Map<number, Members> {
    const { minimum, parent } = this.limits;
    const byGroup = new Map<number, { open: number[]; undecided: number[] }>();
    for (const program of minimum.keys()) {
      if (!this.upper[this.variableOf(program)]) continue;
      for (let group = parent[program]; group !== NONE; group = parent[group]) {
        const members = byGroup.get(group) ?? { open: [], undecided: [] };
        members[this.isUndecided(program) ? "undecided" : "open"].push(program);
        byGroup.set(group, members);
      }
    }
    return byGroup;
  }

  /** Undecided programs with the same minimum and capacity, where there are several. */
  private alikePrograms(): number[][] {
    const bySize = new Map<string, number[]>();
    this.limits.minimum.forEach((minimum, program) => {
      if (!this.isUndecided(program)) return;
      const size = `${minimum} to ${this.limits.capacity[program]}`;
      if (!bySize.get(size)?.push(program)) bySize.set(size, [program]);
    });
    return [...bySize.values()].filter((alike) => alike.length > 1);
  }
}
