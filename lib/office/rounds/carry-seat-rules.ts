import { roomRows, type RoomRow } from "@/lib/core/cycles/left-over";
import { placesOf, type ReportedRun } from "@/lib/core/cycles/result-rows";
import { readAddedReserves } from "@/lib/core/offers/added-seats";
import { NO_RESERVES, seatsOf, traitFor } from "@/lib/core/seats/reserves";
import { readSetup } from "@/lib/market/seats/read-setup";
import { Prisma, type Transaction } from "@/lib/platform/database";

/** Where others took reserved seats that were opened, the largest reserves give way first. */
function fitted(wanted: readonly number[], seats: number): number[] {
  const kept = [...wanted];
  for (let excess = kept.reduce((sum, each) => sum + each, -seats); excess > 0; excess--) {
    kept[kept.indexOf(Math.max(...kept))]--;
  }
  return kept;
}

async function leaveReserves(
  tx: Transaction,
  run: ReportedRun,
  cycleId: string,
  seats: ReadonlyMap<string, number>,
): Promise<void> {
  const { programs, traits } = await readSetup(tx, run.cycleId);
  const taken = await tx.$queryRaw<{ code: string; trait: string; count: number }[]>`
    SELECT "programCode" AS code, "reservedFor" AS trait, count(*)::int
    FROM (${placesOf(run)}) places WHERE "reservedFor" IS NOT NULL GROUP BY 1, 2`;
  const held = new Map(taken.map((row) => [JSON.stringify([row.code, row.trait]), row.count]));
  const added = await readAddedReserves(tx, [run.id]);
  const rows = programs
    .filter(({ code, reserves }) => seats.has(code) && reserves.quotas.length > 0)
    .map(({ code, capacity, reserves }) => {
      const wanted = reserves.quotas.map((quota) => {
        const trait = traitFor(quota, traits)?.name;
        const reserved = seatsOf(quota, capacity) + added(code, trait);
        return Math.max(0, reserved - (held.get(JSON.stringify([code, trait])) ?? 0));
      });
      const left = fitted(wanted, seats.get(code) ?? 0);
      const quotas = reserves.quotas
        .map(({ field, value }, at) => ({ field, value, seats: left[at] }))
        .filter((quota) => quota.seats > 0);
      return { code, reserves: quotas.length > 0 ? { ...reserves, quotas } : NO_RESERVES };
    });
  await tx.cycle.update({ where: { id: cycleId }, data: { reserves: Prisma.DbNull } });
  await tx.$executeRaw`
    UPDATE "Program" p SET reserves = given.reserves
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) given(code text, reserves jsonb)
    WHERE p."cycleId" = ${cycleId} AND p.code = given.code`;
}

async function leaveRoom(tx: Transaction, run: ReportedRun, cycleId: string): Promise<void> {
  const rooms = await tx.$queryRaw<RoomRow[]>(roomRows(run));
  const given = Prisma.sql`jsonb_to_recordset(${JSON.stringify(rooms)}::jsonb)
    given(name text, "isInstitution" boolean, room int)`;
  await tx.$executeRaw`
    UPDATE "Institution" i SET "sharedLimit" = room FROM ${given}
    WHERE i."cycleId" = ${cycleId} AND "isInstitution" AND i.name = given.name`;
  await tx.$executeRaw`
    UPDATE "ProgramGroup" SET capacity = room FROM ${given}
    WHERE "cycleId" = ${cycleId} AND NOT "isInstitution" AND code = given.name`;
  await tx.$executeRaw`
    DELETE FROM "ProgramGroup" WHERE "cycleId" = ${cycleId}
      AND NOT programs && ARRAY(SELECT code FROM "Program" WHERE "cycleId" = ${cycleId})`;
}

/**
 * Cuts the rules that a further round copied down to what `run` left. Percentages are not worked
 * out again, and a program that is in the round has met its minimum.
 */
export async function carrySeatRules(
  tx: Transaction,
  run: ReportedRun,
  round: { cycleId: string; seats: ReadonlyMap<string, number> },
): Promise<void> {
  const { cycleId, seats } = round;
  await leaveReserves(tx, run, cycleId, seats);
  await leaveRoom(tx, run, cycleId);
  await tx.program.updateMany({ where: { cycleId, minimum: { gt: 0 } }, data: { minimum: 0 } });
}
