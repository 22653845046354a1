import { featuresOf, findClash } from "../features";
import { hasTies, type IndexedMarket, NONE, type Placement } from "../indexed-market";
import { withLastTie } from "../last-tie";
import { MarketError } from "../market-error";
import { findReceivedTiers } from "../received-tiers";
import {
  mergeRuleTrials,
  questionOf,
  type RuleFigures,
  type RuleQuestion,
  type RuleRow,
  type RuleTrial,
  type RuleTrialKey,
  type RuleVariant,
  ruleVariants,
} from "./rule-variants";
import { solveTrial, type TrialRules } from "./trial";

/**
 * In order of draws. The market has the reserves to be tried, in either order. `reject` is left out
 * where applicants have ties.
 */
export function planRuleTrials(
  market: IndexedMarket,
  questions: readonly RuleQuestion[],
  draws: number,
): RuleTrialKey[] {
  if (questions.includes("reserves") && market.reserves.size === 0) {
    throw new MarketError("There are no reserved seats to compare.");
  }
  if (
    questions.includes("ties") &&
    market.reserves.size + market.groupOf.size === market.capacity.length
  ) {
    throw new MarketError(
      "No program can take a last-tie rule: each has reserved seats or a group.",
    );
  }
  const clash = questions.length > 0 && findClash([...featuresOf(market), "lastTie"]);
  if (clash) throw new MarketError(clash);
  const variants = questions
    .flatMap((question): readonly RuleVariant[] => ruleVariants[question])
    .filter((variant) => variant !== "reject" || !hasTies(market.applicants));
  return Array.from({ length: draws }, (_, draw) =>
    variants.map((variant) => ({ variant, draw })),
  ).flat();
}

/** Every program that can have the rule gets it, in place of its own order or last-tie rule. */
export function withVariant(market: IndexedMarket, variant: RuleVariant): IndexedMarket {
  if (variant === "no-reserves") return { ...market, reserves: new Map() };
  if (variant !== "reserved-first" && variant !== "open-first")
    return withLastTie({ ...market, lastTie: new Map() }, variant);
  return {
    ...market,
    reserves: new Map([...market.reserves].map(([at, own]) => [at, { ...own, order: variant }])),
  };
}

type Place = (key: RuleTrialKey) => Promise<Placement>;

function placerFor(market: IndexedMarket, rules: TrialRules): Place {
  return async ({ variant, draw }) => {
    const { placement } = await solveTrial(withVariant(market, variant), rules, {
      mechanism: rules.baseline,
      draw,
    });
    if (!placement)
      throw new MarketError(`${rules.baseline} gives no matching to compare rules by.`);
    return placement;
  };
}

const baselineOf = ({ variant, draw }: RuleTrialKey): RuleTrialKey => ({
  variant: ruleVariants[questionOf(variant)][0],
  draw,
});

/** Uses the mechanism `rules.baseline`. Depends on no other trial, so each can be a job of its own. */
export async function runRuleTrial(
  market: IndexedMarket,
  rules: TrialRules,
  key: RuleTrialKey,
): Promise<RuleTrial> {
  const place = placerFor(market, rules);
  const before = await place(baselineOf(key));
  return judge(
    market,
    key,
    before,
    key.variant === baselineOf(key).variant ? before : await place(key),
  );
}

/** A whole plan in one process, which solves each baseline once. */
export async function compareRules(
  market: IndexedMarket,
  rules: TrialRules,
  plan: readonly RuleTrialKey[],
): Promise<RuleRow[]> {
  const trials: RuleTrial[] = [];
  const onProgress = (): void =>
    rules.onProgress?.({ stage: "Trying rules", done: trials.length, total: plan.length });
  const place = placerFor(market, { ...rules, onProgress });
  let before: Placement = new Int32Array();
  for (const key of plan) {
    const after = await place(key);
    if (key.variant === baselineOf(key).variant) before = after;
    trials.push(judge(market, key, before, after));
  }
  return mergeRuleTrials(trials);
}

function judge(
  market: IndexedMarket,
  key: RuleTrialKey,
  before: Placement,
  after: Placement,
): RuleTrial {
  const UNPLACED = 2 ** 30;
  const [was, is] = [before, after].map((each) =>
    findReceivedTiers(market, each).map((tier) => (tier === NONE ? UNPLACED : tier)),
  );
  function figuresOf(isMember: (traits: readonly string[]) => boolean): RuleFigures {
    const members = [...after.keys()].filter((applicant) =>
      isMember(market.traits[applicant] ?? []),
    );
    const count = (test: (applicant: number) => boolean): number => members.filter(test).length;
    return {
      applicants: members.length,
      placed: count((at) => is[at] !== UNPLACED),
      inFirstTier: count((at) => is[at] === 0),
      better: count((at) => is[at] < was[at]),
      worse: count((at) => is[at] > was[at]),
      newlyPlaced: count((at) => is[at] < was[at] && was[at] === UNPLACED),
      newlyUnplaced: count((at) => is[at] > was[at] && is[at] === UNPLACED),
    };
  }
  const reserved = [
    ...new Set([...market.reserves.values()].flatMap(({ seats }) => [...seats.keys()])),
  ].sort();
  const room = market.capacity.slice();
  for (const program of after) if (program !== NONE) room[program]--;
  return {
    variant: key.variant,
    draw: key.draw,
    everyone: figuresOf(() => true),
    byTrait: (reserved.length > 0 ? [...reserved, null] : []).map((trait) => ({
      trait,
      ...figuresOf((own) =>
        trait === null ? !own.some((each) => reserved.includes(each)) : own.includes(trait),
      ),
    })),
    emptySeats: room.reduce((sum, seats) => sum + Math.max(0, seats), 0),
    overCapacity: room.reduce((sum, seats) => sum + Math.max(0, -seats), 0),
  };
}
