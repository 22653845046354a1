import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { unfilledOf } from "@/lib/core/cycles/left-over";
import { fillRows, type FillRow } from "@/lib/core/cycles/result-rows";
import { traitFor } from "@/lib/core/seats/reserves";
import { readSetup } from "@/lib/market/seats/read-setup";
import { db } from "@/lib/platform/database";
import { releasedRun } from "./released-run";

export interface SeatRow extends FillRow {
  /** Within any shared limit. */
  free: number;
  /** The kinds of seat that it reserves. */
  traits: { name: string; label: string }[];
}

export interface Seats {
  /** Those with the most free seats first. */
  programs: SeatRow[];
  limits: { id: string; name: string }[];
}

export async function listSeats(request: CycleRequest): Promise<Seats> {
  const { cycleId } = request;
  const run = { id: (await releasedRun(request)).runId, cycleId };
  const rows = await db.$queryRaw<Omit<SeatRow, "traits">[]>`
    SELECT fill.*, coalesce(free.seats, 0)::int AS free
    FROM (${fillRows(run)}) fill LEFT JOIN (${unfilledOf(run)}) free USING (code)
    ORDER BY free DESC, name, code`;
  const { programs, traits, groups } = await readSetup(db, cycleId);
  const reserved = new Map(
    programs.map(({ code, reserves }) => [
      code,
      reserves.quotas.flatMap((quota) => traitFor(quota, traits) ?? []),
    ]),
  );
  return {
    programs: rows.map((row) => ({ ...row, traits: reserved.get(row.code) ?? [] })),
    limits: groups
      .filter(({ capacity }) => capacity !== null)
      .map(({ id, name }) => ({ id, name })),
  };
}
