import type { NoFieldLeft } from "@/lib/matching/every-field";
import type { Group } from "@/lib/matching/market";
import { digestOf, type Json, sortKeys } from "./digest";
import { labelKeysOf, type LabelKey, renameGroups, withTraitKeys } from "./labels";
import { lookUp, pairsOf, tokensFor } from "./look-up";
import { type AnyMarket, orderOf, sortedRankings, splitMarket, type SplitMarket } from "./lists";
import {
  bySide,
  labelPseudonymOf,
  memberLeaf,
  otherSide,
  pseudonymKeyOf,
  pseudonymOf,
  receiptOf,
  renameMember,
  sealOf,
  type BySide,
  type SealedMember,
  type Rename,
  type MarketSide,
} from "./members";
import { buildTree } from "./merkle";
import type { Closing, Rules, Tokens } from "./shapes";

export class Entry {
  constructor(
    /** The member with an empty ranking. */
    readonly outline: SealedMember,
    /** Its row in the market. */
    readonly index: number,
    readonly seal: string,
    private readonly side: MarketSide,
    private readonly market: SplitMarket,
  ) {}

  /** Made on demand: as objects, a large market's rankings take gigabytes. */
  get member(): SealedMember {
    return { ...this.outline, ranking: this.market.rankingAt(this.side, this.index) };
  }
}

export interface CommittedMarket extends SplitMarket {
  /** In the order of the tree's leaves: by pseudonym, applicants before programs. */
  readonly entries: BySide<readonly Entry[]>;
  readonly pseudonym: Rename;
  /** A row's ranking under pseudonyms, as its leaf has it. */
  readonly renamedRanking: BySide<(index: number) => Json>;
  /** The pseudonym of a trait or a group. */
  readonly label: (kind: "traits" | "groups", name: string) => string;
  readonly tree: readonly string[];
  /** Under pseudonyms. They stay out of the leaves, which would show staff a group's whole ranking. */
  readonly groups: readonly Group[];
}

/** What is hashed for each member, in the market's order. */
interface Hidden {
  readonly pseudonyms: BySide<readonly string[]>;
  readonly seals: BySide<readonly string[]>;
  readonly labelKey?: LabelKey;
}

function commit(market: SplitMarket, { pseudonyms, seals, labelKey }: Hidden): CommittedMarket {
  const { ids, lists, outline } = market;
  const { applicants, programs, couples = [], groups = [], ...uncommitted } = outline;
  uncommitted satisfies NoFieldLeft;
  const pseudonym = lookUp(
    bySide((side) => pairsOf(ids[side], pseudonyms[side])),
    "member",
  );
  const coupleOf = new Map(couples.flatMap((each) => each.members.map((id) => [id, each])));
  const withCouple = (member: SealedMember): SealedMember =>
    coupleOf.has(member.id) ? { ...member, couple: coupleOf.get(member.id) } : member;
  const linked = { applicants: applicants.map(withCouple), programs };
  const members = labelKey ? withTraitKeys(linked, lists.applicants, labelKey) : linked;

  const order = bySide((side) => orderOf(pseudonyms[side]));
  const renamedRanking = bySide((side) =>
    sortedRankings(lists[side], pseudonyms[otherSide(side)], order[otherSide(side)]),
  );
  const inOrder = <Value>(
    side: MarketSide,
    make: (member: SealedMember, index: number) => Value,
  ): Value[] => {
    // Made in the market's own order, which is how its parts lie in memory.
    const byRow = members[side].map(make);
    return byRow.map((_, leaf) => byRow[order[side][leaf]]);
  };
  const leaves = bySide((side) =>
    inOrder(side, (member, index) => {
      const rename: Rename = (of, id) =>
        of === side && id === member.id ? pseudonyms[side][index] : pseudonym(of, id);
      return memberLeaf(
        side,
        renameMember(side, member, rename),
        seals[side][index],
        renamedRanking[side](index),
      );
    }),
  );
  return {
    ...market,
    entries: bySide((side) =>
      inOrder(side, (member, index) => new Entry(member, index, seals[side][index], side, market)),
    ),
    pseudonym,
    renamedRanking,
    label: (kind, name) => (labelKey ? labelPseudonymOf(kind, name, labelKey(kind, name)) : name),
    tree: buildTree(leaves.applicants.concat(leaves.programs)),
    groups: renameGroups(groups, pseudonym, labelKey),
  };
}

function hide(
  { ids, outline, sortedRanking }: SplitMarket,
  salts: BySide<readonly string[]>,
  keyOf = pseudonymKeyOf,
): Hidden {
  return {
    pseudonyms: bySide((side) =>
      ids[side].map((id, index) => pseudonymOf(side, id, keyOf(salts[side][index]))),
    ),
    seals: bySide((side) =>
      salts[side].map((salt, index) =>
        sealOf(side, outline[side][index], salt, receiptOf(sortedRanking[side](index), salt)),
      ),
    ),
    labelKey: labelKeysOf(salts.programs),
  };
}

export function commitMarket(given: AnyMarket, salts: Tokens): CommittedMarket {
  const market = splitMarket(given);
  return commit(market, hide(market, tokensFor(market.ids, salts, "salt")));
}

/** For a market whose ids are pseudonyms already. It gives the same tree as `commitMarket` did. */
export function commitPseudonymousMarket(given: AnyMarket, seals: Tokens): CommittedMarket {
  const market = splitMarket(given);
  return commit(market, { pseudonyms: market.ids, seals: tokensFor(market.ids, seals, "seal") });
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
export function deriveSalts(given: AnyMarket, seed: string): Tokens {
  const market = splitMarket(given);
  const key = pseudonymKeyOf(seed);
  const seeds = bySide((side) => market.ids[side].map(() => seed));
  const hidden = hide(market, seeds, () => key);
  const everything = commit(market, hidden).tree.at(-1);
  return bySide((side) =>
    market.ids[side].map((id) => [id, digestOf("salt", everything, side, id).slice(0, 32)]),
  );
}
