import { withEveryField } from "@/lib/matching/every-field";
import type { Applicant, Couple, Program, Ranking, Reserves } from "@/lib/matching/market";
import { compareText, digestOf, Json, sortKeys } from "./digest";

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
export type SealedMember = Applicant &
  Partial<Program> & {
    readonly couple?: Couple;
    /** The pseudonym key of each trait that enters its leaf. Absent once they are pseudonyms. */
    readonly traitKeys?: readonly (readonly [string, string])[];
  };

export type Rename = (side: MarketSide, id: string) => string;

/** An empty tier means nothing to the match, so it must not change a digest. */
function filledTiers<Choice>(ranking: Ranking<Choice>): Ranking<Choice> {
  return ranking.filter((tier) => tier.length > 0);
}

/** In `Json` the tiers must be filled and sorted. */
export function receiptOf(ranking: Ranking | Json, salt: string): string {
  const tiers =
    ranking instanceof Json ? ranking : filledTiers(ranking).map((tier) => tier.toSorted());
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

export function labelPseudonymOf(kind: "traits" | "groups", name: string, key: string): string {
  return digestOf("pseudonym", key, kind, name).slice(0, 32);
}

export function reservedTraitsOf({ reserves }: Pick<SealedMember, "reserves">): string[] {
  return Object.entries(reserves?.seats ?? {}).flatMap(([trait, seats]) =>
    seats > 0 ? trait : [],
  );
}

/** Whether it has more than the first release knew. Rules that ask for nothing do not count. */
export function hasLaterFields(member: SealedMember): boolean {
  const { traits, lastTie = "lottery", minimum } = member;
  return Boolean(
    traits?.length || reservedTraitsOf(member).length || lastTie !== "lottery" || minimum,
  );
}

export function sealOf(
  side: MarketSide,
  { id, name, ranking, location, traits = [] }: SealedMember,
  salt: string,
  receipt = receiptOf(ranking, salt),
): string {
  const place = location ? [location.latitude, location.longitude] : null;
  const last = traits.length > 0 ? [[...new Set(traits)].sort()] : [];
  return digestOf("seal", salt, side, id, receipt, name ?? null, place, ...last);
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

export function renameRanking(ranking: Ranking, ranked: MarketSide, rename: Rename): Ranking {
  return filledTiers(ranking).map((tier) => tier.map((id) => rename(ranked, id)).sort());
}

/** Each trait that enters the leaf, and its pseudonym. In order of pseudonyms. */
function renameTraits(traits: readonly string[], { traitKeys }: SealedMember): [string, string][] {
  const keys = new Map(traitKeys);
  return [...new Set(traits)]
    .filter((trait) => !traitKeys || keys.has(trait))
    .map((trait): [string, string] => [
      trait,
      traitKeys ? labelPseudonymOf("traits", trait, keys.get(trait)!) : trait,
    ])
    .sort((first, second) => compareText(first[1], second[1]));
}

function renameReserves(member: SealedMember): Reserves | undefined {
  const { reserves } = member;
  const traits = reserves ? renameTraits(reservedTraitsOf(member), member) : [];
  if (!reserves || traits.length === 0) return undefined;
  return withEveryField<Reserves>({
    order: reserves.order,
    unfilled: reserves.unfilled === "open" ? undefined : reserves.unfilled,
    seats: Object.fromEntries(traits.map(([trait, renamed]) => [renamed, reserves.seats[trait]])),
  });
}

/** The member under new ids, without name or location, and with each tier sorted. */
export function renameMember(side: MarketSide, member: SealedMember, rename: Rename): SealedMember {
  const { id, capacity, revertsTo, ranking, couple, lastTie, minimum } = member;
  const traits = member.traits && renameTraits(member.traits, member);
  const isProgram = side === "programs";
  return withEveryField<SealedMember>({
    id: rename(side, id),
    capacity: isProgram ? capacity : undefined,
    ranking: renameRanking(ranking, otherSide(side), rename),
    revertsTo: isProgram && revertsTo ? rename(side, revertsTo) : undefined,
    couple: couple && renameCouple(couple, rename),
    traits: traits?.length ? traits.map(([, renamed]) => renamed) : undefined,
    reserves: renameReserves(member),
    lastTie: lastTie === "lottery" ? undefined : lastTie,
    minimum: minimum || undefined,
    traitKeys: undefined,
    // The seal covers these two.
    name: undefined,
    location: undefined,
  });
}

const FIRST_FIELDS = new Set(["id", "capacity", "revertsTo", "ranking", "couple"]);

/**
 * `renamed` comes from `renameMember`, under pseudonyms. Fields that the first release lacked go in
 * one last part, which a member without them does not have: so its digest stays what it was.
 */
export function memberLeaf(
  side: MarketSide,
  renamed: SealedMember,
  seal: string,
  ranking: Ranking | Json = renamed.ranking,
): string {
  const { id, capacity = null, revertsTo = null, couple } = renamed;
  const joint = couple ? [couple.members, couple.ranking] : null;
  let later: Record<string, unknown> | undefined;
  for (const field in renamed)
    if (!FIRST_FIELDS.has(field)) (later ??= {})[field] = renamed[field as keyof SealedMember];
  const last = later ? [sortKeys(later)] : [];
  return digestOf("member", seal, side, id, ranking, capacity, revertsTo, joint, ...last);
}
