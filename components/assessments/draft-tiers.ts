import { standingOf, tiersByStanding } from "@/lib/core/fields/apply-rule";
import type { ChoiceRule } from "@/lib/core/fields/choice-rule";
import type { FieldValues } from "@/lib/core/fields/field-values";

export interface DraftedTiers {
  ranking: string[][];
  ineligible: number;
  /** Eligible, but below the last tier for which there is room. */
  overflow: number;
  /** Ranked, though they lack a value for one of the sums. */
  unscored: number;
}

/** A tie is never broken here, not even by the limit on a list: the alphabet would decide it. */
export function draftTiers(
  rule: ChoiceRule,
  ids: readonly string[],
  valuesFor: (id: string) => FieldValues,
  room = Infinity,
): DraftedTiers {
  const tiers = tiersByStanding(
    ids.map((id) => ({ id, standing: standingOf(rule, valuesFor(id)) })),
    null,
  );
  const eligible = tiers.flat().length;
  let ranked = 0;
  const kept = tiers.filter((tier) => (ranked += tier.length) - tier.length < room);
  const members = kept.flat();
  return {
    ranking: kept.map((tier) => tier.map(({ id }) => id)),
    ineligible: ids.length - eligible,
    overflow: eligible - members.length,
    unscored: members.filter(({ standing }) => standing.figures.some(({ exact }) => !exact)).length,
  };
}
