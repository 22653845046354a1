import type { NoFieldLeft } from "@/lib/matching/every-field";
import type { Market } from "@/lib/matching/market";
import { MarketError, quote } from "@/lib/matching/market-error";
import { refuseAdmissionRules } from "../refuse-admission-rules";
import { compareText, digestOf, sortKeys } from "./digest";
import {
  bySide,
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
  readonly tree: readonly string[];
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

function membersOf(market: Market, side: MarketSide): readonly SealedMember[] {
  const { applicants, programs, couples = [], groups, ...uncommitted } = market;
  refuseAdmissionRules({ applicants, programs, groups });
  uncommitted satisfies NoFieldLeft;
  if (side === "programs") return programs;
  if (couples.length === 0) return applicants;
  const coupleOf = new Map(couples.flatMap((each) => each.members.map((id) => [id, each])));
  return applicants.map((member) => ({ ...member, couple: coupleOf.get(member.id) }));
}

function commit(
  market: Market,
  pseudonym: Rename,
  seal: (side: MarketSide, member: SealedMember) => string,
): CommittedMarket {
  const entries = bySide((side) =>
    membersOf(market, side)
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
  return { entries, pseudonym, tree: buildTree(leaves) };
}

export function commitMarket(market: Market, salts: Tokens): CommittedMarket {
  const saltOf = lookUp(salts, "salt");
  const pseudonyms = bySide((side) =>
    market[side].map(
      ({ id }) => [id, pseudonymOf(side, id, pseudonymKeyOf(saltOf(side, id)))] as const,
    ),
  );
  return commit(market, lookUp(pseudonyms, "member"), (side, member) =>
    sealOf(side, member, saltOf(side, member.id)),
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
  { entries, tree }: CommittedMarket,
  rules: Rules,
  seedCommitment: string,
): Closing {
  const counts = bySide((side) => entries[side].length);
  return { rules, seedCommitment, ...counts, root: tree[tree.length - 1] };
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
