// Pages import this file, so it must not reach the database. Everything here takes the fields that
// the reader sees, and tells nothing of the others: not even their names.

import Big from "big.js";
import { isLowestFirst, meets, orderOf, shownScore, standingOf } from "./apply-rule";
import {
  scoreTermsOf,
  type ChoiceRule,
  type Condition,
  type Selection,
  type Term,
} from "./choice-rule";
import type { ShownField } from "./field-access";
import { valueOf, type FieldValues } from "./field-values";

export interface RuleInWords {
  method: Selection["rule"]["method"];
  summary: string;
  eligibility: string[];
  /** The criteria, first to last. */
  order: string[];
}

const SUMMARIES = {
  hand: "Its staff rank those who apply.",
  everyone: "It takes everyone while it has seats, and prefers nobody to another.",
  rule: "It chooses by a rule.",
};

const find = (fields: readonly ShownField[], key: string): ShownField | undefined =>
  fields.find((field) => field.key === key);

function conditionInWords(condition: Condition, fields: readonly ShownField[]): string {
  const label = find(fields, condition.field)?.label;
  if (label === undefined) return "something that is not shown to you";
  if (condition.test === "given") return `${label} is given`;
  if (condition.test === "one-of") return `${label} is ${condition.values.join(" or ")}`;
  return `${label} is ${condition.test.replace("-", " ")} ${condition.value}`;
}

function sumInWords(terms: readonly Term[], fields: readonly ShownField[]): string {
  const isLowest = isLowestFirst(terms);
  const parts = terms.map(({ field, weight }, at) => {
    const label =
      find(fields, field)?.label ??
      `${at === 0 && /^-?1$/.test(weight) ? "A" : "a"} mark that is not shown to you`;
    const size = weight.replace("-", "");
    const sign = size === weight || isLowest ? (at > 0 ? " + " : "") : at > 0 ? " − " : "−";
    return `${sign}${size === "1" ? "" : `${size} × `}${label}`;
  });
  return parts.join("");
}

export function minimumInWords(rule: ChoiceRule, minimum: string): string {
  return `${orderOf(rule) === "lowest" ? "at most" : "at least"} ${shownScore(rule, minimum)}`;
}

export function describeRule(
  { rule, minimumScore }: Selection,
  fields: readonly ShownField[],
): RuleInWords {
  const { method } = rule;
  if (method !== "rule") return { method, summary: SUMMARIES[method], eligibility: [], order: [] };
  const score = sumInWords(scoreTermsOf(rule), fields);
  return {
    method,
    summary: SUMMARIES.rule,
    eligibility: [
      ...rule.eligibility.map((condition) =>
        find(fields, condition.field)
          ? conditionInWords(condition, fields)
          : "A condition that is not shown to you",
      ),
      ...(minimumScore === null ? [] : [`${score} is ${minimumInWords(rule, minimumScore)}`]),
    ],
    order: [
      ...rule.criteria.map((criterion) =>
        criterion.kind === "sum"
          ? `${sumInWords(criterion.terms, fields)}, ${isLowestFirst(criterion.terms) ? "lowest" : "highest"} first`
          : find(fields, criterion.condition.field)
            ? `Priority if ${conditionInWords(criterion.condition, fields)}`
            : "A priority group that is not shown to you",
      ),
      "The lottery",
    ],
  };
}

/**
 * Why someone is not eligible, as far as the fields that they see can tell. While `isEarly`, a
 * mark that others have yet to give to their application is not held against them.
 */
export function whyIneligible(
  { rule, minimumScore }: Selection,
  fields: readonly ShownField[],
  values: FieldValues,
  { isEarly = false, isOwn = true } = {},
): string[] {
  if (rule.method !== "rule") return [];
  const [who, whose] = isOwn ? ["You", "yours"] : ["They", "theirs"];
  function isKnown({ field: key }: { field: string }): boolean {
    const field = find(fields, key);
    if (!field) return false;
    const isAwaited = isEarly && field.subject === "application" && !field.fillable;
    return !isAwaited || valueOf(values, key) !== undefined;
  }
  const lacks = ({ field }: { field: string }): boolean => valueOf(values, field) === undefined;
  const missing = ({ field }: { field: string }): string =>
    `${who} have no “${find(fields, field)?.label}” on record.`;
  const reasons = rule.eligibility
    .filter((condition) => isKnown(condition) && !meets(condition, values))
    .map((condition) =>
      lacks(condition)
        ? missing(condition)
        : `It requires that ${conditionInWords(condition, fields)}, and ${whose} is ${valueOf(values, condition.field)}.`,
    );
  if (minimumScore !== null) {
    const terms = scoreTermsOf(rule);
    reasons.push(...terms.filter(isKnown).filter(lacks).map(missing));
    const score = terms.every(isKnown) ? standingOf(rule, values).score : null;
    if (score !== null && new Big(score).lt(minimumScore)) {
      reasons.push(
        `It requires a score of ${minimumInWords(rule, minimumScore)}, and ${whose} is ${shownScore(rule, score)}.`,
      );
    }
  }
  return [...new Set(reasons)];
}
