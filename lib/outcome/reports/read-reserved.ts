import { placesOf, type ReportedRun } from "@/lib/core/cycles/result-rows";
import { readAddedReserves } from "@/lib/core/offers/added-seats";
import { reservesAt } from "@/lib/core/seats/reserves";
import { readSetup } from "@/lib/market/seats/read-setup";
import { db } from "@/lib/platform/database";
import { readShownCutoffs } from "./shown-cutoffs";

/** One program's seats for one trait. These counts show traits, so they are for the office alone. */
export interface ReservedRow {
  code: string;
  name: string;
  institution: string;
  trait: string;
  label: string;
  seats: number;
  held: number;
}

/** Rules cannot change after closing, so they are still those of the run. */
export async function readReserved(run: ReportedRun): Promise<ReservedRow[]> {
  const { programs, traits } = await readSetup(db, run.cycleId);
  const counts = await db.$queryRaw<{ code: string; trait: string; held: number }[]>`
    SELECT "programCode" AS code, "reservedFor" AS trait, count(*)::int AS held
    FROM (${placesOf(run)}) places WHERE "reservedFor" IS NOT NULL GROUP BY 1, 2`;
  const held = new Map(counts.map((row) => [JSON.stringify([row.code, row.trait]), row.held]));
  const homes = await db.program.findMany({
    where: { cycleId: run.cycleId },
    select: { code: true, name: true, institution: { select: { name: true } } },
    orderBy: [{ name: "asc" }, { code: "asc" }],
  });
  const rules = new Map(programs.map((program) => [program.code, program]));
  const added = await readAddedReserves(db, [run.id, ...(run.laterRunIds ?? [])]);
  return homes.flatMap(({ code, name, institution }) => {
    const rule = rules.get(code);
    const reserved = rule && reservesAt(rule.reserves, rule.capacity, traits)?.seats;
    return Object.entries(reserved ?? {}).map(([trait, seats]) => ({
      code,
      name,
      institution: institution.name,
      trait,
      label: traits.find((each) => each.name === trait)?.label ?? trait,
      seats: seats + added(code, trait),
      held: held.get(JSON.stringify([code, trait])) ?? 0,
    }));
  });
}

/** Reserved seats that were not all taken have no cut-off. */
export async function withCutoffs(
  run: ReportedRun,
  rows: readonly ReservedRow[],
): Promise<(ReservedRow & { cutoff: string | null })[]> {
  const cutoffs = await readShownCutoffs(run, [...new Set(rows.map(({ code }) => code))]);
  return rows.map((row) => ({
    ...row,
    cutoff: (row.held >= row.seats && cutoffs.get(row.code)?.get(row.trait)) || null,
  }));
}
