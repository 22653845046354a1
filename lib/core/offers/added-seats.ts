import { Prisma, type Transaction } from "@/lib/platform/database";

/** A column of a `Step` that added seats: their `group`, or their `trait`. */
export function ofAddedSeats(field: "group" | "trait"): Prisma.Sql {
  return Prisma.sql`(CASE WHEN kind = 'seats' THEN changes::json -> 'addedSeats' -> 0 ->> ${field}::text END)`;
}

/** Gives how many reserved seats were added since these runs, by program and trait. */
export async function readAddedReserves(
  tx: Transaction,
  runIds: readonly string[],
): Promise<(code: string, trait: string | undefined) => number> {
  const rows = await tx.$queryRaw<{ code: string; trait: string | null; seats: number }[]>`
    SELECT "programCode" AS code, ${ofAddedSeats("trait")} AS trait, sum(seats)::int AS seats
    FROM "Step" WHERE "runId" = ANY(${runIds}::text[]) AND "programCode" IS NOT NULL GROUP BY 1, 2`;
  return (code, trait) => rows.find((row) => row.code === code && row.trait === trait)?.seats ?? 0;
}
