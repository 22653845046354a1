import type { NoFieldLeft } from "@/lib/matching/every-field";
import type { Group, Market } from "@/lib/matching/market";
import { MarketError, quote } from "@/lib/matching/market-error";
import { compareText, digestOf, sortKeys } from "./digest";
import { labelKeysOf, type LabelKey, renameGroups, withTraitKeys } from "./labels";
import {
  bySide,
  labelPseudonymOf,
  memberLeaf,
  pseudonymKeyOf,
  pseudonymOf,
  renameMember,
  sealOf,
  SIDES,
  type BySide,
  type SealedMember,
  type Rename,
  type MarketSide,
} from "./members";
import { buildTree } from "./merkle";
import type { Closing, Rules, Tokens } from "./shapes";

export interface Entry {
  readonly member: SealedMember;
  /** The member under pseudonyms. */
  readonly renamed: SealedMember;
  readonly seal: string;
}

export interface CommittedMarket {
  /** In the order of the tree's leaves: by pseudonym, applicants before programs. */
  readonly entries: BySide<readonly Entry[]>;
  readonly pseudonym: Rename;
  /** The pseudonym of a trait or a group. */
  readonly label: (kind: "traits" | "groups", name: string) => string;
  readonly tree: readonly string[];
  /** Under pseudonyms. They stay out of the leaves, which would show staff a group's whole ranking. */
  readonly groups: readonly Group[];
}

/** Finds what is kept for each id. Unlike an object's keys, `__proto__` is nothing special. */
export function lookUp(pairs: BySide<Iterable<readonly [string, string]>>, noun: string): Rename {
  const maps = bySide((side) => new Map(pairs[side]));
  return (side, id) => {
    const value = maps[side].get(id);
    if (value !== undefined) return value;
    throw new MarketError(`There is no ${noun} for ${quote(id)} among the ${side}.`);
  };
}

function membersOf(
  { applicants, programs, couples = [] }: Market,
  side: MarketSide,
): readonly SealedMember[] {
  if (side === "programs") return programs;
  if (couples.length === 0) return applicants;
  const coupleOf = new Map(couples.flatMap((each) => each.members.map((id) => [id, each])));
  return applicants.map((member) => ({ ...member, couple: coupleOf.get(member.id) }));
}

function commit(
  market: Market,
  pseudonym: Rename,
  seal: (side: MarketSide, member: SealedMember) => string,
  labelKey?: LabelKey,
): CommittedMarket {
  const { applicants, programs, couples, groups = [], ...uncommitted } = market;
  uncommitted satisfies NoFieldLeft;
  const entries = bySide((side) =>
    membersOf({ applicants, programs, couples }, side)
      .map((member) => ({
        member,
        renamed: renameMember(side, member, pseudonym),
        seal: seal(side, member),
      }))
      .sort((first, second) => compareText(first.renamed.id, second.renamed.id)),
  );
  const leaves = SIDES.flatMap((side) =>
    entries[side].map((entry) => memberLeaf(side, entry.renamed, entry.seal)),
  );
  return {
    entries,
    pseudonym,
    label: (kind, name) => (labelKey ? labelPseudonymOf(kind, name, labelKey(kind, name)) : name),
    tree: buildTree(leaves),
    groups: renameGroups(groups, pseudonym, labelKey),
  };
}

export function commitMarket(market: Market, salts: Tokens): CommittedMarket {
  const saltOf = lookUp(salts, "salt");
  const pseudonyms = bySide((side) =>
    market[side].map(
      ({ id }) => [id, pseudonymOf(side, id, pseudonymKeyOf(saltOf(side, id)))] as const,
    ),
  );
  const labelKey = labelKeysOf(market.programs.map(({ id }) => saltOf("programs", id)));
  return commit(
    withTraitKeys(market, labelKey),
    lookUp(pseudonyms, "member"),
    (side, member) => sealOf(side, member, saltOf(side, member.id)),
    labelKey,
  );
}

/** For a market whose ids are pseudonyms already. It gives the same tree as `commitMarket` did. */
export function commitPseudonymousMarket(market: Market, seals: Tokens): CommittedMarket {
  const sealFor = lookUp(seals, "seal");
  return commit(
    market,
    (_side, id) => id,
    (side, { id }) => sealFor(side, id),
  );
}

export function closingOf(
  { entries, tree, groups }: CommittedMarket,
  rules: Rules,
  seedCommitment: string,
): Closing {
  const counts = bySide((side) => entries[side].length);
  return {
    rules,
    seedCommitment,
    ...counts,
    root: tree[tree.length - 1],
    ...(groups.length > 0 && { groups: digestOf("groups", sortKeys(groups)) }),
  };
}

export function closingDigestOf(closing: Closing): string {
  return digestOf("closing", sortKeys(closing));
}

/**
 * Salts for a market that nobody submitted piece by piece. They follow from the whole of it, so
 * the same market and seed always have the same digests.
 */
export function deriveSalts(market: Market, seed: string): Tokens {
  const fill = (salt: (side: MarketSide, id: string) => string): Tokens =>
    bySide((side) => market[side].map(({ id }) => [id, salt(side, id)]));
  const everything = commitMarket(
    market,
    fill(() => seed),
  ).tree.at(-1);
  return fill((side, id) => digestOf("salt", everything, side, id).slice(0, 32));
}
