import { findOwnList } from "@/lib/clearing/proofs/find-own-list";
import type { Actor } from "@/lib/core/actor";
import { sourceOf } from "@/lib/market/choice/list-source";
import { readNames } from "@/lib/market/participants/read-names";
import { readMovedSeats } from "@/lib/market/reversions/read-moved-seats";
import { db } from "@/lib/platform/database";
import { findReleased } from "./find-released";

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
  const { capacity = 0, ranking, revertsTo } = released.member;
  const receivers = await readNames(db, own.cycle.id, "programs", revertsTo ? [revertsTo] : []);
  const { received } = await readMovedSeats(released.runId, own.code);
  const source = await sourceOf(db, own.list);
  return {
    seats: capacity + received,
    received,
    allowsCouples: own.cycle.allowCouples,
    filled: await db.placement.count({ where: { runId: released.runId, programCode: own.code } }),
    byRule: source !== "hand",
    ranked: source === "hidden-rule" ? null : ranking.flat().length,
    revertedTo: [...receivers.values()][0] ?? null,
  };
}
