import { withEveryField } from "@/lib/matching/every-field";
import type { Group, Market } from "@/lib/matching/market";
import { compareText, digestOf } from "./digest";
import {
  labelPseudonymOf,
  type Rename,
  renameRanking,
  reservedTraitsOf,
  type SealedMember,
} from "./members";

/*
 * Traits and groups have no salts of their own. Their keys follow from all the programs' salts,
 * which no participant has, so a guessed name cannot be tested against a pseudonym.
 */

export type LabelKey = (kind: "traits" | "groups", name: string) => string;

export function labelKeysOf(programSalts: readonly string[]): LabelKey {
  let secret: string | undefined;
  return (kind, name) => {
    secret ??= digestOf("label-secret", programSalts.toSorted());
    return digestOf("label-key", secret, kind, name);
  };
}

/**
 * Gives each member the keys of its traits that can change the result: for an applicant, those
 * that a program on their list reserves for. The others stay under the seal.
 */
export function withTraitKeys(market: Market, keyOf: LabelKey): Market {
  const reserved = new Map(
    market.programs.map((program) => [program.id, reservedTraitsOf(program)]),
  );
  const keys = new Map(
    [...new Set([...reserved.values()].flat())].map((trait) => [trait, keyOf("traits", trait)]),
  );
  const keyed = <Member extends SealedMember>(
    member: Member,
    traits: readonly string[],
  ): Member => ({
    ...member,
    traitKeys: [...new Set(traits)].sort().map((trait) => [trait, keys.get(trait)]),
  });
  return {
    ...market,
    applicants: market.applicants.map((applicant) => {
      if (!applicant.traits?.length) return applicant;
      const claimable = new Set(applicant.ranking.flat().flatMap((id) => reserved.get(id) ?? []));
      return keyed(
        applicant,
        applicant.traits.filter((trait) => claimable.has(trait)),
      );
    }),
    programs: market.programs.map((program) => {
      const traits = reservedTraitsOf(program);
      return traits.length > 0 ? keyed(program, traits) : program;
    }),
  };
}

/** Sorted throughout. Without keys the groups' ids are pseudonyms already. */
export function renameGroups(groups: readonly Group[], rename: Rename, keyOf?: LabelKey): Group[] {
  return groups
    .map(({ id, capacity, programs, ranking }) =>
      withEveryField<Group>({
        id: keyOf ? labelPseudonymOf("groups", id, keyOf("groups", id)) : id,
        capacity,
        programs: programs.map((program) => rename("programs", program)).sort(),
        ranking: ranking && renameRanking(ranking, "applicants", rename),
      }),
    )
    .sort((first, second) => compareText(first.id, second.id));
}
