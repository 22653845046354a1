import { reservedTraitsOf, type SealedMember } from "@/lib/formats/proofs/members";
import { findCause } from "@/lib/matching/causes/find-cause";
import type { SeatFacts } from "./read-seat-facts";

/** With `mayBeUnranked`, a cause reads the same whether or not the program ranked the applicant. */
export type SeatCause =
  | { kind: "closed"; minimum: number }
  | {
      kind: "group-full";
      group: string;
      groupId: string;
      seats: number;
      byRank: boolean;
      mayBeUnranked: boolean;
    }
  | { kind: "reserved-for-others"; traits: string[]; mayBeUnranked: boolean }
  /** `isOwn` is `null` where their tier is not theirs to know. */
  | { kind: "tie-did-not-fit"; isOwn: boolean | null; mayBeUnranked: boolean }
  /** Under `best-ranks`. The seat may have been free, and their own program in need of them. */
  | { kind: "better-overall"; seats: number; mayBeNeeded: boolean; mayBeUnranked: boolean }
  | { kind: "needed" };

export interface SeatQuestion {
  facts: SeatFacts;
  program: SealedMember;
  traits: readonly string[];
  /** The program where they are placed. */
  ownPlace?: SealedMember;
  optimises: boolean;
  /** `listed` where they know that they are on its list, and `hidden` where not even that. */
  tier: number | null | "listed" | "hidden";
}

/** The cause, where it is a seat rule or `best-ranks` and not simply the program's order. */
export function findSeatCause(question: SeatQuestion): SeatCause | undefined {
  const { facts, program, traits, ownPlace, optimises, tier } = question;
  const at = facts.cutoffs.get(program.id);
  if (!at) return undefined;
  const mayBeUnranked = tier === "hidden";
  // Under `best-ranks` all are tied, so whoever is listed knows their tier.
  const known = tier === "listed" ? (optimises ? 1 : "hidden") : tier;
  const own = ownPlace && facts.cutoffs.get(ownPlace.id);
  const cause = findCause(at, { tier: known, traits, ownPlace: own });
  if (cause.kind === "closed") return { kind: "closed", minimum: program.minimum ?? 0 };
  if (cause.kind === "no-seats" || cause.kind === "not-ranked") return undefined;
  if (cause.kind === "group-full") {
    const group = facts.groupName(cause.group);
    return { ...cause, group, groupId: cause.group, byRank: !optimises, mayBeUnranked };
  }
  if (optimises) {
    if (cause.kind === "seat-was-free") return { kind: "needed" };
    const mayBeNeeded = mayBeUnranked && (ownPlace?.minimum ?? 0) > 1;
    return { kind: "better-overall", seats: at.seats, mayBeNeeded, mayBeUnranked };
  }
  if (at.tierLeftOut !== undefined) {
    const isOwn = known === "hidden" ? null : known === at.tierLeftOut;
    return { kind: "tie-did-not-fit", isOwn, mayBeUnranked };
  }
  const others = reservedTraitsOf(program).filter((trait) => !traits.includes(trait));
  // Someone who tied with them, and holds such a seat, neither stood higher nor had to win a draw.
  const heldByEquals = others.filter((trait) =>
    at.kinds?.some((kind) => kind.trait === trait && kind.lastTier === known),
  );
  // Without cut-offs this goes by the rule alone, which tells nothing of who holds those seats.
  const withheld =
    known === "hidden"
      ? others
      : cause.kind === "reserved-for-others"
        ? cause.traits
        : heldByEquals;
  if (withheld.length === 0) return undefined;
  return { kind: "reserved-for-others", traits: withheld.map(facts.traitLabel), mayBeUnranked };
}
