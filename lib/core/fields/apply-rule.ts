// The one statement of what a rule means: closing, previews, warnings and reports all use it.

import Big from "big.js";
import {
  scoreTermsOf,
  type ChoiceRule,
  type Condition,
  type Criterion,
  type Term,
} from "./choice-rule";
import { valueOf, type FieldValues } from "./field-values";

/** A figure, exactly, and as a double so that nearly every comparison is quick. */
interface Figure {
  readonly exact: string;
  readonly rough: number;
}

/** Where someone stands under a rule. */
export interface Standing {
  /** The conditions of eligibility that they fail. */
  readonly unmet: readonly Condition[];
  /** One for each criterion; higher is better. */
  readonly figures: readonly Figure[];
  /** The rule's first weighted sum, to which minimum scores and cut-offs refer. */
  readonly score: string | null;
}

const MISSING: Figure = { exact: "", rough: -Infinity };
const MET: Figure = { exact: "1", rough: 1 };
const NOT_MET: Figure = { exact: "0", rough: 0 };

export function meets(condition: Condition, values: FieldValues): boolean {
  const value = valueOf(values, condition.field);
  if (value === undefined) return false;
  switch (condition.test) {
    case "given":
      return true;
    case "at-least":
      return new Big(value).gte(condition.value);
    case "at-most":
      return new Big(value).lte(condition.value);
    case "one-of":
      return condition.values.includes(value);
  }
}

function figureOf(criterion: Criterion, values: FieldValues): Figure {
  if (criterion.kind === "priority") return meets(criterion.condition, values) ? MET : NOT_MET;
  let sum = new Big(0);
  for (const { field, weight } of criterion.terms) {
    const value = valueOf(values, field);
    if (value === undefined) return MISSING;
    sum = sum.plus(new Big(value).times(weight));
  }
  const exact = sum.toFixed();
  return { exact, rough: Number(exact) };
}

/** `values` are the applicant's and the application's together. */
export function standingOf(rule: ChoiceRule, values: FieldValues): Standing {
  if (rule.method !== "rule") return { unmet: [], figures: [], score: null };
  const figures = rule.criteria.map((criterion) => figureOf(criterion, values));
  return {
    unmet: rule.eligibility.filter((condition) => !meets(condition, values)),
    figures,
    score: figures[rule.criteria.findIndex(({ kind }) => kind === "sum")]?.exact || null,
  };
}

export function isEligible({ unmet, score }: Standing, minimumScore: string | null): boolean {
  if (unmet.length > 0) return false;
  if (minimumScore === null || score === null) return minimumScore === null;
  // Doubles that differ are in the order of the exact numbers.
  const margin = Number(score) - Number(minimumScore);
  return margin === 0 ? new Big(score).gte(minimumScore) : margin > 0;
}

/** Negative when the first comes first, and 0 when they tie. */
export function compareStandings(first: Standing, second: Standing): number {
  for (let at = 0; at < first.figures.length; at++) {
    const [one, other] = [first.figures[at], second.figures[at]];
    if (one.rough !== other.rough) return one.rough > other.rough ? -1 : 1;
    if (one.exact !== other.exact) return new Big(other.exact).cmp(one.exact);
  }
  return 0;
}

/** The eligible candidates in tiers, best first. A tier keeps the order in which they were given. */
export function tiersByStanding<Candidate extends { standing: Standing }>(
  candidates: readonly Candidate[],
  minimumScore: string | null,
): Candidate[][] {
  const ordered = candidates
    .filter(({ standing }) => isEligible(standing, minimumScore))
    .sort((first, second) => compareStandings(first.standing, second.standing));
  const tiers: Candidate[][] = [];
  for (const candidate of ordered) {
    const last = tiers.at(-1);
    if (last && compareStandings(last[0].standing, candidate.standing) === 0) last.push(candidate);
    else tiers.push([candidate]);
  }
  return tiers;
}

/** Whether a sum only subtracts, as a rule does for grades where 1 is best. */
export function isLowestFirst(terms: readonly Term[]): boolean {
  return terms.length > 0 && terms.every(({ weight }) => weight.startsWith("-"));
}

/** Which end of its score a rule puts first, if it has a score. */
export function orderOf(rule: ChoiceRule): "highest" | "lowest" | null {
  const terms = scoreTermsOf(rule);
  return terms.length === 0 ? null : isLowestFirst(terms) ? "lowest" : "highest";
}

/** Turns the sign of a number that may be only half typed. */
export function negated(text: string): string {
  const number = text.trim().replace(/^\+/, "");
  return number.startsWith("-") ? number.slice(1) : `-${number}`;
}

/** A score or a minimum as people know it: 1.3, where the rule counts with −1.3. And back again. */
export function shownScore(rule: ChoiceRule, score: string): string {
  return orderOf(rule) === "lowest" ? new Big(0).minus(score).toFixed() : score;
}
