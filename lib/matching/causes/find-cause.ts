// Needs neither the market nor a solver, so a page can call it with what a run has stored.

import type { LastTie } from "../market";

/** Some seats and who got them. Tiers count from 1. */
export interface Cutoff {
  readonly seats: number;
  readonly held: number;
  /** The worst tier among their holders. */
  readonly lastTier: number | null;
}

/** `trait` is `null` for the open seats, which include reserved ones that were opened. */
export type SeatCutoff = Cutoff & { readonly trait: string | null };

/** Small, plain JSON that names no applicant. */
export interface ProgramCutoffs extends Cutoff {
  readonly program: string;
  readonly closed?: true;
  readonly lastTie?: Exclude<LastTie, "lottery">;
  /** Under `reject`: the tier that did not fit in the seats that are left. */
  readonly tierLeftOut?: number;
  /** With reserves: the open seats, then those of each trait. */
  readonly kinds?: readonly SeatCutoff[];
  /** Innermost first, with tiers of the outermost group's ranking. */
  readonly groups?: readonly (Cutoff & { readonly group: string })[];
}

export interface Asker {
  /**
   * The tier that the program gave them, or `null` if it did not rank them. With `hidden` the cause
   * is one that is true, and the same, whichever it was.
   */
  readonly tier: number | null | "hidden";
  readonly traits?: readonly string[];
  /** The cut-offs of their own place. They would give up that seat, so it fills no group. */
  readonly ownPlace?: Pick<ProgramCutoffs, "groups">;
}

export type Cause =
  | { readonly kind: "no-seats" | "closed" | "not-ranked" }
  | { readonly kind: "group-full"; readonly group: string; readonly seats: number }
  /** Seats that are empty, or held from a worse tier, are for these traits. */
  | { readonly kind: "reserved-for-others"; readonly traits: readonly string[] }
  | { readonly kind: "tie-did-not-fit"; readonly seatsLeft: number }
  /** For each kind of seat that they could have had. */
  | { readonly kind: "lost-tie" | "below-cutoff"; readonly cutoffs: readonly SeatCutoff[] }
  /** Only for a hidden tier: it preferred others, or did not rank them. */
  | { readonly kind: "not-chosen" }
  /** It would have taken them: as under `best-ranks`, when their own program needs them to run. */
  | { readonly kind: "seat-was-free" };

/** Why an applicant is not at a program that they prefer to their place. */
export function findCause(at: ProgramCutoffs, { tier, traits = [], ownPlace }: Asker): Cause {
  if (at.seats === 0) return { kind: "no-seats" };
  if (at.closed) return { kind: "closed" };
  if (tier === null) return { kind: "not-ranked" };
  const isKnown = tier !== "hidden";
  const seatsLeft = at.seats - at.held;

  const vacated = ownPlace?.groups?.map(({ group }) => group) ?? [];
  const full = at.groups?.find(
    ({ group, seats, held }) => held - Number(vacated.includes(group)) >= seats,
  );
  if (full && seatsLeft > 0) return { kind: "group-full", group: full.group, seats: full.seats };

  if (at.tierLeftOut !== undefined && (!isKnown || tier >= at.tierLeftOut)) {
    if (!isKnown || tier === at.tierLeftOut) return { kind: "tie-did-not-fit", seatsLeft };
    return { kind: "below-cutoff", cutoffs: [allSeats(at)] };
  }

  const isTheirs = ({ trait }: SeatCutoff): boolean => trait === null || traits.includes(trait);
  const kinds = at.kinds ?? [allSeats(at)];
  const withheld = kinds.filter(
    (kind) =>
      !isTheirs(kind) && (kind.held < kind.seats || (isKnown && tier < (kind.lastTier ?? 0))),
  );
  const cutoffs = kinds.filter((kind) => isTheirs(kind) && kind.seats > 0);
  const hasRoom = cutoffs.some(({ seats, held }) => held < seats);
  if (!hasRoom && withheld.length > 0) {
    return { kind: "reserved-for-others", traits: withheld.flatMap(({ trait }) => trait ?? []) };
  }
  if (!isKnown) return { kind: "not-chosen" };
  if (hasRoom) return { kind: "seat-was-free" };
  if (cutoffs.length === 0)
    return {
      kind: "reserved-for-others",
      traits: kinds.flatMap(({ trait, seats }) => (seats && trait) || []),
    };
  return {
    kind: cutoffs.some(({ lastTier }) => tier === lastTier) ? "lost-tie" : "below-cutoff",
    cutoffs,
  };
}

function allSeats({ seats, held, lastTier }: Cutoff): SeatCutoff {
  return { trait: null, seats, held, lastTier };
}
