import { ClauseSolver, FALSE, type Literal, not, TRUE } from "./clause-solver";

/** A number in unary: element `k` says that it is greater than `k`. */
export type Count = readonly Literal[];

export function atLeast(count: Count, least: number): Literal {
  return least <= 0 ? TRUE : (count[least - 1] ?? FALSE);
}

/** Logic and counting as clauses. What is already settled costs no variable. */
export class Circuit {
  readonly solver = new ClauseSolver();

  any(...inputs: Literal[]): Literal {
    return this.anyOf(inputs);
  }

  anyOf(inputs: readonly Literal[]): Literal {
    const { solver } = this;
    if (inputs.some((input) => solver.holds(input))) return TRUE;
    const open = inputs.filter((input) => !solver.holds(not(input)));
    if (open.length < 2) return open[0] ?? FALSE;
    const output = solver.addVariable();
    for (const input of open) solver.require([not(input), output]);
    solver.require([not(output), ...open]);
    return output;
  }

  all(...inputs: Literal[]): Literal {
    return not(this.anyOf(inputs.map(not)));
  }

  /** The sum, of which no more than `most` is counted. */
  add(a: Count, b: Count, most: number): Count {
    const { solver } = this;
    return Array.from({ length: Math.min(most, a.length + b.length) }, (_, index) => {
      const sum = index + 1;
      const parts = Array.from({ length: b.length + 1 }, (_, part) => part);
      const ways = parts.map((part) => [atLeast(a, sum - part), atLeast(b, part)]);
      const needs = parts.map((part) => [atLeast(a, sum - part), atLeast(b, part + 1)]);
      if (ways.some((way) => way.every((literal) => solver.holds(literal)))) return TRUE;
      if (needs.some((need) => need.every((literal) => solver.holds(not(literal))))) return FALSE;
      const output = solver.addVariable();
      for (const way of ways) solver.require([...way.map(not), output]);
      for (const need of needs) solver.require([...need, not(output)]);
      return output;
    });
  }
}
