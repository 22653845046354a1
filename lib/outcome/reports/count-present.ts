import { fillRows, type ReportedRun } from "@/lib/core/cycles/result-rows";
import { PRESENT_PLACES, type PlaceStatus } from "@/lib/core/offers/present-places";
import { db } from "@/lib/platform/database";

export interface PresentCounts {
  /** By the match and its waves. */
  placedByTier: number[];
  byHand: number;
  declined: number;
  /** Without those whom a later round has placed. */
  released: number;
  seats: number;
}

/** `null` while the first result stands untouched, and its own summary tells all. */
export async function countPresent(run: ReportedRun): Promise<PresentCounts | null> {
  const where = { runId: { in: [run.id, ...(run.laterRunIds ?? [])] } };
  const select = { runId: true };
  if (
    !(await db.presentPlace.findFirst({ where, select })) &&
    !(await db.step.findFirst({ where, select }))
  )
    return null;
  const groups = await db.$queryRaw<{ status: PlaceStatus; tier: number | null; count: number }[]>`
    SELECT status, tier, count(*)::int FROM ${PRESENT_PLACES} s WHERE "runId" = ${run.id} AND (status <> 'released' OR NOT EXISTS (
      SELECT FROM ${PRESENT_PLACES} later WHERE "runId" = ANY(${run.laterRunIds ?? []}::text[])
        AND "applicantCode" = s."applicantCode" AND "programCode" IS NOT NULL))
    GROUP BY 1, 2`;
  const [{ seats }] = await db.$queryRaw<{ seats: number }[]>`
    SELECT coalesce(sum(seats), 0)::float8 AS seats FROM (${fillRows(run)}) fill`;
  const sum = (rows: typeof groups): number => rows.reduce((total, { count }) => total + count, 0);
  const having = (wanted: PlaceStatus): number =>
    sum(groups.filter(({ status }) => status === wanted));
  const matched = groups.filter(({ status }) => status !== "placed-by-hand");
  const length = Math.max(0, ...matched.map(({ tier }) => tier ?? 0));
  return {
    placedByTier: Array.from({ length }, (_, at) =>
      sum(matched.filter(({ tier }) => tier === at + 1)),
    ),
    byHand: having("placed-by-hand"),
    declined: having("declined"),
    released: having("released"),
    seats,
  };
}
