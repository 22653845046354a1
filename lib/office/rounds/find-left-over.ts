import { isWaveDue } from "@/lib/clearing/waves/is-wave-due";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle, type AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { unfilledOf, unplacedOf } from "@/lib/core/cycles/left-over";
import { disclosureOf } from "@/lib/core/disclosure";
import { db, type Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

/** Why a further round must wait. Those in line for a seat come before it. */
export async function findObstacle(
  tx: Transaction,
  cycle: AdministeredCycle,
): Promise<string | null> {
  if (!cycle.hasOffers || cycle.listsClosedAt) return null;
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows !== "where")
    return "Release the places first: their answers decide which seats are free.";
  if (!(await isWaveDue(tx, disclosure.runId))) return null;
  return "Someone may be waiting for a seat that has come free. Publish a wave first, or close the waiting lists.";
}

/** What a further round of a published cycle would hold. */
export async function findLeftOver(
  request: CycleRequest,
): Promise<{ seats: number; applicants: number; obstacle: string | null }> {
  const cycle = await getCycle(request);
  const run = { id: found(cycle.publishedRunId), cycleId: cycle.id };
  const [counts] = await db.$queryRaw<{ seats: number; applicants: number }[]>`
    SELECT (SELECT coalesce(sum(seats), 0)::int FROM (${unfilledOf(run)}) free) AS seats,
      (SELECT count(*)::int FROM (${unplacedOf(run)}) unplaced) AS applicants`;
  return { ...counts, obstacle: await findObstacle(db, cycle) };
}
