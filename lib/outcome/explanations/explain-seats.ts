import { findOwnList } from "@/lib/clearing/proofs/find-own-list";
import type { Actor } from "@/lib/core/actor";
import { sourceOf } from "@/lib/market/choice/list-source";
import { readNames } from "@/lib/market/participants/read-names";
import { readMovedSeats } from "@/lib/market/reversions/read-moved-seats";
import type { LastTie, Reserves } from "@/lib/matching/market";
import { mechanisms } from "@/lib/matching/mechanisms";
import { db } from "@/lib/platform/database";
import { findReleased } from "./find-released";
import { readSeatFacts } from "./read-seat-facts";

/**
 * Only what the program's own list and roster imply. Even whether someone it ranked was placed at
 * all stays out, since being unplaced would show that they had not ranked it.
 */
export interface SeatsExplanation {
  /** Its own and those it received, before it passed any on. */
  seats: number;
  received: number;
  /** The cycle's rule. Whether anyone was in a couple is not for programs to know. */
  allowsCouples: boolean;
  filled: number;
  byRule: boolean;
  /** `null` where that would tell how many meet a hidden condition. */
  ranked: number | null;
  /** The name of the program that took over the empty seats. */
  revertedTo: string | null;
  /** Its minimum size, if it closed for want of that. */
  closedBelow?: number;
  /** A shared limit that was reached. */
  fullGroup?: { name: string; seats: number };
  /** These go by the rules alone: how reserved seats went would tell how many have a trait. */
  reserves?: NonNullable<Reserves["unfilled"]>;
  lastTie?: LastTie;
  optimises?: boolean;
}

/** "Why this result?" for a program, or `null` until the result is released in full. */
export async function explainSeats(request: {
  actor: Actor;
  programId: string;
}): Promise<SeatsExplanation | null> {
  const { actor, programId } = request;
  const own = await findOwnList({ actor, owner: { programId } });
  const released = await findReleased(own);
  if (!released) return null;
  const { capacity = 0, ranking, revertsTo, reserves, lastTie, minimum } = released.member;
  const receivers = await readNames(db, own.cycle.id, "programs", revertsTo ? [revertsTo] : []);
  const { received } = await readMovedSeats(released.runId, own.code);
  const source = await sourceOf(db, own.list);
  const facts = await readSeatFacts({ id: released.runId, cycleId: own.cycle.id }, [own.code]);
  const at = facts.cutoffs.get(own.code);
  const full = at?.groups?.find(({ held, seats }) => held >= seats);
  return {
    closedBelow: at?.closed && minimum,
    fullGroup: full && { name: facts.groupName(full.group), seats: full.seats },
    reserves: reserves && (reserves.unfilled ?? "open"),
    lastTie,
    optimises: mechanisms[released.mechanism].optimises || undefined,
    seats: capacity + received,
    received,
    allowsCouples: own.cycle.allowCouples,
    filled: await db.placement.count({ where: { runId: released.runId, programCode: own.code } }),
    byRule: source !== "hand",
    ranked: source === "hidden-rule" ? null : ranking.flat().length,
    revertedTo: [...receivers.values()][0] ?? null,
  };
}
