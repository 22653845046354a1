import { features, featuresOf, findClash, findUnsupported, mechanismsFor } from "./features";
import type { IndexedMarket } from "./indexed-market";
import { findTieThatRejectRefuses } from "./last-tie";
import { MarketError, quote } from "./market-error";
import { criterionNames, type MechanismName, mechanismNames, mechanisms } from "./mechanisms";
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
  const { mechanism, seed, criterion, effort, proveSeconds } = options;
  const refuse = (name: string, expected: string, found: unknown): never => {
    throw new MarketError(`The ${name} must be ${expected}, but is ${quote(found)}.`);
  };
  if (!mechanismNames.includes(mechanism)) {
    refuse("mechanism", `one of ${mechanismNames.join(", ")}`, mechanism);
  }
  if (criterion && !criterionNames.includes(criterion)) {
    refuse("criterion", `one of ${criterionNames.join(", ")}`, criterion);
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
    const able = mechanismsFor(used).join(" or ");
    throw new MarketError(
      `${mechanism} cannot match ${features[unsupported].label}.${able && ` Use ${able}.`}`,
    );
  }
}

export function settingsUsed(
  options: Settings,
): Omit<MatchResult, "status" | "assignments" | "summary"> {
  const { mechanism, seed, criterion, lotteryPerProgram, effort, proveSeconds } = options;
  const { searches } = mechanisms[mechanism];
  return {
    mechanism,
    seed,
    ...(options.engineRevision !== FIRST_REVISION && { engineRevision: options.engineRevision }),
    ...(criterion && { criterion }),
    ...(lotteryPerProgram && { lotteryPerProgram }),
    ...(options.lastTie && options.lastTie !== "lottery" && { lastTie: options.lastTie }),
    ...(searches && effort !== undefined && { effort }),
    ...(searches && proveSeconds !== undefined && { proveSeconds }),
  };
}
