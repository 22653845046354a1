// Forms import this file, so it must not pull in a solver.

import type { ByField } from "./every-field";
import type { IndexedMarket } from "./indexed-market";
import { type MechanismName, mechanismNames } from "./mechanisms";

export type FeatureName = "couples" | "reversions" | "reserves" | "groups" | "lastTie" | "minimum";

/** Something that a market may have beyond lists and capacities. */
export interface Feature {
  /** As in "cannot match couples". */
  readonly label: string;
  readonly mechanisms: readonly MechanismName[];
}

const byChoice = ["tiered", "lottery"] as const;

/** Refusals, fast paths, forms and writers all go by this table. */
export const features: Readonly<Record<FeatureName, Feature>> = {
  couples: { label: "couples", mechanisms: ["tiered", "lottery"] },
  reversions: {
    label: "reversions",
    mechanisms: mechanismNames.filter((name) => name !== "best-ranks"),
  },
  reserves: { label: "reserved seats", mechanisms: byChoice },
  groups: { label: "groups with shared limits", mechanisms: [...byChoice, "best-ranks"] },
  lastTie: { label: "last-tie rules", mechanisms: byChoice },
  minimum: { label: "minimum sizes", mechanisms: [...byChoice, "best-ranks"] },
};

/** A market without any is plain: only then may it take a fast path, or be written as `.hrt`. */
export function featuresOf(market: IndexedMarket): FeatureName[] {
  const found: ByField<IndexedMarket, FeatureName | false> = {
    applicants: false,
    programs: false,
    capacity: false,
    couples: market.couples.length > 0 && "couples",
    revertsTo: market.revertsTo.size > 0 && "reversions",
    // Like names, they change nothing by themselves.
    traits: false,
    reserves: market.reserves.size > 0 && "reserves",
    groups: market.groups.length > 0 && "groups",
    groupOf: false,
    lastTie: [...market.lastTie.values()].some((rule) => rule !== "lottery") && "lastTie",
    minimum: market.minimum.size > 0 && "minimum",
  };
  return Object.values(found).filter((name) => name !== false);
}

export function mechanismsFor(used: readonly FeatureName[]): MechanismName[] {
  return mechanismNames.filter((mechanism) => !findUnsupported(mechanism, used));
}

export function findUnsupported(
  mechanism: MechanismName,
  used: readonly FeatureName[],
): FeatureName | undefined {
  return used.find((name) => !features[name].mechanisms.includes(mechanism));
}

const admissionRules: readonly FeatureName[] = ["reserves", "groups", "lastTie", "minimum"];

export function isAdmissionRule(name: FeatureName): boolean {
  return admissionRules.includes(name);
}

/** Why no mechanism takes these features together, if that is so. */
export function findClash(used: readonly FeatureName[]): string | undefined {
  const rule = used.find(isAdmissionRule);
  const link = used.find((name) => name === "couples" || name === "reversions");
  return (
    rule && link && `A market cannot have both ${features[link].label} and ${features[rule].label}.`
  );
}
