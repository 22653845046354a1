import { withEveryField } from "@/lib/matching/every-field";
import type { Lists } from "@/lib/matching/indexed-market";
import type { Group } from "@/lib/matching/market";
import { compareText, digestOf } from "./digest";
import {
  type BySide,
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
export function withTraitKeys(
  { applicants, programs }: BySide<readonly SealedMember[]>,
  { start, choice }: Lists,
  keyOf: LabelKey,
): BySide<readonly SealedMember[]> {
  const reserved = programs.map(reservedTraitsOf);
  const keys = new Map(
    [...new Set(reserved.flat())].map((trait) => [trait, keyOf("traits", trait)]),
  );
  const keyed = (member: SealedMember, traits: readonly string[]): SealedMember => ({
    ...member,
    traitKeys: [...new Set(traits)].sort().map((trait) => [trait, keys.get(trait)!]),
  });
  return {
    applicants: applicants.map((applicant, index) => {
      if (!applicant.traits?.length) return applicant;
      const ranked = choice.subarray(start[index], start[index + 1]);
      const isClaimable = (trait: string): boolean =>
        ranked.some((program) => reserved[program].includes(trait));
      return keyed(applicant, applicant.traits.filter(isClaimable));
    }),
    programs: programs.map((program, index) =>
      reserved[index].length > 0 ? keyed(program, reserved[index]) : program,
    ),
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
