import { withEveryField } from "@/lib/matching/every-field";
import type { Applicant, Couple, Program, Ranking } from "@/lib/matching/market";
import { compareText, digestOf, sortKeys } from "./digest";

/*
 * How one applicant or program enters the closing digest. Its leaf holds what the match needs,
 * under pseudonyms, and a salted seal over what identifies it. So the same digest can be checked
 * with real ids or without them.
 */

export const SIDES = ["applicants", "programs"] as const;
export type MarketSide = (typeof SIDES)[number];
export type BySide<Value> = Record<MarketSide, Value>;

export function bySide<Value>(make: (side: MarketSide) => Value): BySide<Value> {
  return { applicants: make("applicants"), programs: make("programs") };
}

export function otherSide(side: MarketSide): MarketSide {
  return side === "applicants" ? "programs" : "applicants";
}

/** An applicant or a program. Both members of a couple carry its joint list. */
export type SealedMember = Applicant & Partial<Program> & { readonly couple?: Couple };

export type Rename = (side: MarketSide, id: string) => string;

/** An empty tier means nothing to the match, so it must not change a digest. */
function filledTiers<Choice>(ranking: Ranking<Choice>): Ranking<Choice> {
  return ranking.filter((tier) => tier.length > 0);
}

export function receiptOf(ranking: Ranking, salt: string): string {
  const tiers = filledTiers(ranking).map((tier) => tier.toSorted());
  return digestOf("receipt", salt, tiers);
}

export function jointReceiptOf(couple: Couple, salt: string): string {
  const { members, ranking } = renameCouple(couple, (_side, id) => id);
  return digestOf("joint-receipt", salt, members, ranking);
}

/** Shows whose a pseudonym is, and gives away nothing of the salt. */
export function pseudonymKeyOf(salt: string): string {
  return digestOf("pseudonym-key", salt);
}

export function pseudonymOf(side: MarketSide, id: string, key: string): string {
  return digestOf("pseudonym", key, side, id).slice(0, 32);
}

export function sealOf(
  side: MarketSide,
  { id, name, ranking, location }: SealedMember,
  salt: string,
): string {
  const place = location ? [location.latitude, location.longitude] : null;
  return digestOf("seal", salt, side, id, receiptOf(ranking, salt), name ?? null, place);
}

export function renameCouple({ members, ranking }: Couple, rename: Rename): Couple {
  const program = (id: string | null): string | null => id && rename("programs", id);
  return {
    members: [rename("applicants", members[0]), rename("applicants", members[1])],
    ranking: filledTiers(ranking).map((tier) =>
      tier
        .map(([first, second]) => [program(first), program(second)] as const)
        .sort((first, second) => compareText(JSON.stringify(first), JSON.stringify(second))),
    ),
  };
}

/** The member under new ids, without name or location, and with each tier sorted. */
export function renameMember(side: MarketSide, member: SealedMember, rename: Rename): SealedMember {
  const { id, capacity, revertsTo, ranking, couple } = member;
  const other = otherSide(side);
  const isProgram = side === "programs";
  return withEveryField<SealedMember>({
    id: rename(side, id),
    capacity: isProgram ? capacity : undefined,
    ranking: filledTiers(ranking).map((tier) => tier.map((ranked) => rename(other, ranked)).sort()),
    revertsTo: isProgram && revertsTo ? rename(side, revertsTo) : undefined,
    couple: couple && renameCouple(couple, rename),
    traits: undefined,
    reserves: undefined,
    lastTie: undefined,
    minimum: undefined,
    // The seal covers these two.
    name: undefined,
    location: undefined,
  });
}

/**
 * `renamed` comes from `renameMember`, under pseudonyms. Fields that the first release lacked go in
 * one last part, which a member without them does not have: so its digest stays what it was.
 */
export function memberLeaf(side: MarketSide, renamed: SealedMember, seal: string): string {
  const { id, capacity = null, revertsTo = null, ranking, couple, ...later } = renamed;
  const joint = couple ? [couple.members, couple.ranking] : null;
  const last = Object.keys(later).length > 0 ? [sortKeys(later)] : [];
  return digestOf("member", seal, side, id, ranking, capacity, revertsTo, joint, ...last);
}
