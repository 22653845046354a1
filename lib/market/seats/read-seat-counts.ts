import { limitRows } from "@/lib/core/cycles/limit-rows";
import { countUsableSeats, type SeatCounts } from "@/lib/matching/usable-seats";
import type { Transaction } from "@/lib/platform/database";

/** Without the programs that withdrew. */
export async function readSeatCounts(tx: Transaction, cycleId: string): Promise<SeatCounts> {
  const programs = await tx.$queryRaw<{ code: string; capacity: number }[]>`
    SELECT code, capacity FROM "Program" WHERE "cycleId" = ${cycleId} AND "withdrawnAt" IS NULL`;
  const limits = await tx.$queryRaw<{ capacity: number; programs: string[] }[]>`
    SELECT capacity, array_agg(code) AS programs FROM (${limitRows(cycleId)}) limits
    GROUP BY name, "isInstitution", capacity`;
  const seats = programs.reduce((sum, { capacity }) => sum + capacity, 0);
  const usableSeats = countUsableSeats(
    programs.map(({ code, capacity }) => [code, capacity] as const),
    limits,
  );
  return usableSeats < seats ? { seats, usableSeats } : { seats };
}
