import type { Cycle } from "@/generated/prisma/client";
import type { Transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";
import { lockCycle } from "../cycles/lock-cycle";
import { disclosureOf } from "../disclosure";

export type ReleasedCycle = Cycle & { runId: string };

/**
 * Nothing follows a result until everyone can see their place. Answers share the lock and steps take
 * it alone, so an answer comes wholly before a step or wholly after.
 */
export async function lockReleased(
  tx: Transaction,
  cycleId: string,
  mode: "shared" | "exclusive",
): Promise<ReleasedCycle> {
  const cycle = await lockCycle(tx, cycleId, ["published"], mode);
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows !== "where") throw new ConflictError("Who goes where is not published yet.");
  return { ...cycle, runId: disclosure.runId };
}

export function requireOffers(cycle: Pick<Cycle, "hasOffers">): void {
  if (!cycle.hasOffers) throw new ConflictError("This cycle is binding, so it has no offers.");
}

export function requireWaitingLists(cycle: Pick<Cycle, "hasOffers" | "listsClosedAt">): void {
  requireOffers(cycle);
  if (cycle.listsClosedAt) throw new ConflictError("The waiting lists have closed.");
}
