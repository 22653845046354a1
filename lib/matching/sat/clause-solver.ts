import { NONE } from "../indexed-market";
import { VariableOrder } from "./variable-order";

/** Twice a variable, plus one if it is negated. */
export type Literal = number;
export const not = (literal: Literal): Literal => literal ^ 1;
export const TRUE: Literal = 0;
export const FALSE: Literal = 1;

type Clause = Literal[];

const CONFLICTS_BETWEEN_RESTARTS = 100;
const FIRST_LEARNT_LIMIT = 4000;

/**
 * Decides whether clauses can all be satisfied, by conflict-driven clause learning. It uses neither
 * chance nor a clock, so the same clauses in the same order always give the same answer.
 */
export class ClauseSolver {
  /** The work done so far, in clauses visited. */
  steps = 0;
  /** By literal: 1 if it is true, -1 if it is false, else 0. */
  private readonly value: number[] = [];
  /** By literal, the clauses that have it among their first two. */
  private readonly watchers: Clause[][] = [];
  /** By variable. A clause that implied a literal has it first. */
  private readonly reason: (Clause | undefined)[] = [];
  private readonly level: number[] = [];
  private readonly lastLiteral: Literal[] = [];
  private readonly isSeen: boolean[] = [];
  private readonly order = new VariableOrder();
  /** The true literals in the order that they were set, and where each decision stands. */
  private readonly trail: Literal[] = [];
  private readonly decisions: number[] = [];
  private propagated = 0;
  private readonly learnt: { clause: Clause; levels: number }[] = [];
  private learntLimit = FIRST_LEARNT_LIMIT;
  private isRefuted = false;

  constructor() {
    this.assign(this.addVariable());
  }

  addVariable(): Literal {
    const literal = this.value.length;
    this.value.push(0, 0);
    this.watchers.push([], []);
    this.reason.push(undefined);
    this.level.push(0);
    this.lastLiteral.push(not(literal));
    this.isSeen.push(false);
    this.order.offer(literal >> 1);
    return literal;
  }

  /** At least one of these must hold. Any solution found before is forgotten. */
  require(literals: readonly Literal[]): void {
    this.backtrack(0);
    if (literals.some((literal) => this.value[literal] > 0)) return;
    const clause = [...new Set(literals)].filter((literal) => this.value[literal] === 0);
    if (clause.length > 1) return this.watch(clause);
    if (clause.length === 1) this.assign(clause[0]);
    if (clause.length === 0 || this.propagate()) this.isRefuted = true;
  }

  /** Tries the literal first, and sooner the more often this is said. */
  suggest(literal: Literal): void {
    this.lastLiteral[literal >> 1] = literal;
    this.order.bump(literal >> 1);
  }

  /** In the solution just found; while clauses are being added, in every solution. */
  holds(literal: Literal): boolean {
    return this.value[literal] > 0;
  }

  /** Searches until the next restart. Call it again while the answer is open. */
  search(): "satisfied" | "refuted" | "open" {
    for (let conflicts = 0; !this.isRefuted;) {
      const conflict = this.propagate();
      if (conflict && this.decisions.length === 0) {
        this.isRefuted = true;
      } else if (conflict) {
        conflicts++;
        this.learnFrom(conflict);
      } else if (conflicts >= CONFLICTS_BETWEEN_RESTARTS) {
        this.restart();
        return "open";
      } else if (!this.decide()) return "satisfied";
    }
    return "refuted";
  }

  private decide(): boolean {
    let variable = this.order.take();
    while (variable !== NONE && this.value[2 * variable] !== 0) variable = this.order.take();
    if (variable === NONE) return false;
    this.decisions.push(this.trail.length);
    this.assign(this.lastLiteral[variable]);
    return true;
  }

  private assign(literal: Literal, reason?: Clause): void {
    this.value[literal] = 1;
    this.value[not(literal)] = -1;
    this.level[literal >> 1] = this.decisions.length;
    this.reason[literal >> 1] = reason;
    this.trail.push(literal);
  }

  private watch(clause: Clause): void {
    this.watchers[clause[0]].push(clause);
    this.watchers[clause[1]].push(clause);
  }

  /** Sets every literal that is the last hope of a clause. Gives a clause that has none left. */
  private propagate(): Clause | undefined {
    const { value, watchers, trail } = this;
    let conflict: Clause | undefined;
    while (!conflict && this.propagated < trail.length) {
      const falsified = not(trail[this.propagated++]);
      const clauses = watchers[falsified];
      let kept = 0;
      this.steps += clauses.length;
      for (const clause of clauses) {
        const other = clause[0] ^ clause[1] ^ falsified;
        if (!conflict && value[other] <= 0) {
          let at = 2;
          while (at < clause.length && value[clause[at]] < 0) at++;
          clause[0] = other;
          if (at < clause.length) {
            clause[1] = clause[at];
            clause[at] = falsified;
            watchers[clause[1]].push(clause);
            continue;
          }
          clause[1] = falsified;
          if (value[other] < 0) conflict = clause;
          else this.assign(other, clause);
        }
        clauses[kept++] = clause;
      }
      while (clauses.length > kept) clauses.pop();
    }
    return conflict;
  }

  private learnFrom(conflict: Clause): void {
    const levelOf = (literal: Literal): number => this.level[literal >> 1];
    const clause = this.explain(conflict).sort((a, b) => levelOf(b) - levelOf(a));
    this.order.decay();
    if (clause.length > 1) {
      this.learnt.push({ clause, levels: new Set(clause.map(levelOf)).size });
      this.watch(clause);
    }
    this.backtrack(clause.length > 1 ? levelOf(clause[1]) : 0);
    this.assign(clause[0], clause);
  }

  /** Resolves the conflict with its causes until one literal of the latest decision remains. */
  private explain(conflict: Clause): Clause {
    const { isSeen, level, trail, reason } = this;
    const earlier: Literal[] = [];
    let at = trail.length;
    let cause = conflict;
    for (let unresolved = 0, from = 0; ; from = 1) {
      for (let index = from; index < cause.length; index++) {
        const variable = cause[index] >> 1;
        if (isSeen[variable] || level[variable] === 0) continue;
        isSeen[variable] = true;
        this.order.bump(variable);
        if (level[variable] === this.decisions.length) unresolved++;
        else earlier.push(cause[index]);
      }
      while (!isSeen[trail[--at] >> 1]);
      isSeen[trail[at] >> 1] = false;
      if (--unresolved === 0) break;
      cause = reason[trail[at] >> 1] as Clause;
    }
    const isCovered = (literal: Literal): boolean =>
      isSeen[literal >> 1] || level[literal >> 1] === 0;
    const needed = earlier.filter((literal) => !reason[literal >> 1]?.every(isCovered));
    for (const literal of earlier) isSeen[literal >> 1] = false;
    return [not(trail[at]), ...needed];
  }

  private backtrack(level: number): void {
    if (this.decisions.length <= level) return;
    const { trail } = this;
    this.propagated = this.decisions[level];
    for (let at = this.propagated; at < trail.length; at++) {
      const literal = trail[at];
      this.value[literal] = this.value[not(literal)] = 0;
      this.lastLiteral[literal >> 1] = literal;
      this.order.offer(literal >> 1);
    }
    trail.length = this.propagated;
    this.decisions.length = level;
  }

  /** Now and then forgets the half of what was learnt that involves the most decisions. */
  private restart(): void {
    this.backtrack(0);
    if (this.learnt.length < this.learntLimit) return;
    this.learntLimit *= 1.1;
    this.learnt.sort((a, b) => a.levels - b.levels);
    const dropped = new Set(this.learnt.splice(this.learnt.length >> 1).map((it) => it.clause));
    for (const literal of new Set([...dropped].flatMap((clause) => clause.slice(0, 2)))) {
      this.watchers[literal] = this.watchers[literal].filter((clause) => !dropped.has(clause));
    }
  }
}
