import { findRefusal } from "./best-ranks/refusal";
import { features, featuresOf, findClash, findUnsupported, mechanismsFor } from "./features";
import type { IndexedMarket } from "./indexed-market";
import { findTieThatRejectRefuses } from "./last-tie";
import { MarketError, quote } from "./market-error";
import {
  criterionNames,
  defaultObjective,
  type MechanismName,
  mechanismNames,
  mechanisms,
  objectiveNames,
} from "./mechanisms";
import type { MatchResult } from "./result";
import { FIRST_REVISION, requireKnownRevision } from "./revision";
import type { SolveOptions } from "./solver";

/** Options with their defaults filled in. */
export type Settings = SolveOptions & {
  mechanism: MechanismName;
  seed: string;
  engineRevision: number;
};

export function refuseUnusable(market: IndexedMarket, options: Settings): void {
  const { mechanism, seed, criterion, objective, effort, proveSeconds } = options;
  const refuse = (name: string, expected: string, found: unknown): never => {
    throw new MarketError(`The ${name} must be ${expected}, but is ${quote(found)}.`);
  };
  if (!mechanismNames.includes(mechanism)) {
    refuse("mechanism", `one of ${mechanismNames.join(", ")}`, mechanism);
  }
  if (criterion && !criterionNames.includes(criterion)) {
    refuse("criterion", `one of ${criterionNames.join(", ")}`, criterion);
  }
  if (objective !== undefined && !objectiveNames.includes(objective)) {
    refuse("objective", `one of ${objectiveNames.join(", ")}`, objective);
  }
  if (typeof seed !== "string") refuse("seed", "text", seed);
  for (const [name, amount] of Object.entries({ effort, proveSeconds })) {
    if (amount === undefined || (Number.isFinite(amount) && amount >= 0)) continue;
    refuse(name, "a number, 0 or more", amount);
  }
  requireKnownRevision(options.engineRevision);
  const used = featuresOf(market);
  const clash = findClash(used) ?? findTieThatRejectRefuses(market);
  if (clash) throw new MarketError(clash);
  const unsupported = findUnsupported(mechanism, used);
  if (unsupported) {
    const able = suitableMechanisms(market, options).join(" or ");
    throw new MarketError(
      `${mechanism} cannot match ${features[unsupported].label}.${able && ` Use ${able}.`}`,
    );
  }
  const refusal = mechanism === "best-ranks" && findRefusal(market, options);
  if (refusal) throw new MarketError(refusal);
}

/** Those that would not refuse the market. */
export function suitableMechanisms(
  market: IndexedMarket,
  options: Pick<SolveOptions, "lotteryPerProgram">,
): MechanismName[] {
  return mechanismsFor(featuresOf(market)).filter(
    (name) => name !== "best-ranks" || !findRefusal(market, options),
  );
}

export function settingsUsed(
  options: Settings,
): Omit<MatchResult, "status" | "assignments" | "summary"> {
  const { mechanism, seed, criterion, lotteryPerProgram, effort, proveSeconds } = options;
  const { searches, optimises } = mechanisms[mechanism];
  return {
    mechanism,
    seed,
    ...(options.engineRevision !== FIRST_REVISION && { engineRevision: options.engineRevision }),
    ...(criterion && { criterion }),
    ...(lotteryPerProgram && { lotteryPerProgram }),
    ...(options.lastTie && options.lastTie !== "lottery" && { lastTie: options.lastTie }),
    ...(optimises && { objective: options.objective ?? defaultObjective }),
    ...(searches && effort !== undefined && { effort }),
    ...(searches && proveSeconds !== undefined && { proveSeconds }),
  };
}
