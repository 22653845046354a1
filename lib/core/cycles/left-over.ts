import { Prisma, type Transaction } from "@/lib/platform/database";
import { found, UserError } from "@/lib/platform/errors";
import { ofAddedSeats } from "../offers/added-seats";
import { limitRows, type LimitRow } from "./limit-rows";
import { fillRows, placementRows, type ReportedRun } from "./result-rows";

/** Not those who declined: they have left altogether. */
export function unplacedOf(run: ReportedRun): Prisma.Sql {
  return Prisma.sql`SELECT code FROM (${placementRows(run)}) r WHERE status IN ('unplaced', 'released')`;
}

export interface RoomRow extends Omit<LimitRow, "code"> {
  programs: string[];
  filled: number;
  room: number;
}

/** Each shared limit, and how many more it could take. Seats added within it have raised it. */
export function roomRows(run: ReportedRun, fill = fillRows(run)): Prisma.Sql {
  return Prisma.sql`
    WITH limits AS (
      SELECT l.name, "isInstitution", capacity + sum(added + extra) AS capacity,
        array_agg(code) AS programs, sum(filled)::int AS filled
      FROM (${limitRows(run.cycleId)}) l JOIN (${fill}) fill USING (code)
      GROUP BY l.name, "isInstitution", l.capacity
    ), raised AS MATERIALIZED (
      SELECT l.name, l."isInstitution", l.programs, step.seats
      FROM (
        SELECT ${ofAddedSeats("group")} AS id, seats FROM "Step"
        WHERE "runId" = ANY(${[run.id, ...(run.laterRunIds ?? [])]}::text[])
          AND kind = 'seats' AND "programCode" IS NULL
      ) step
      LEFT JOIN "Institution" i ON step.id = 'institution:' || i.id
      JOIN limits l ON l.name = coalesce(i.name, step.id) AND l."isInstitution" = (i.id IS NOT NULL)
    )
    SELECT name, "isInstitution", (capacity + more)::int AS capacity, programs, filled,
      greatest(0, capacity + more - filled)::int AS room
    FROM limits l, LATERAL (
      SELECT coalesce(sum(seats), 0) AS more FROM raised r
      WHERE (r.name, r."isInstitution") = (l.name, l."isInstitution")
        OR (r.programs <@ l.programs AND NOT r.programs @> l.programs)) within`;
}

/** The seats that could still be given: none at a closed program, and none beyond a shared limit. */
export function unfilledOf(run: ReportedRun, fill = fillRows(run)): Prisma.Sql {
  return Prisma.sql`
    SELECT code, least(seats - filled, room) AS seats FROM (${fill}) r
    LEFT JOIN (
      SELECT code, min(room) AS room FROM (${roomRows(run, fill)}) rooms, unnest(programs) code GROUP BY code
    ) limited USING (code)
    WHERE NOT closed AND least(seats - filled, room) > 0`;
}

/** The round's programs within a limit have no more seats than its room, or share as low a limit. */
async function requireRoom(tx: Transaction, run: ReportedRun, cycleId: string): Promise<void> {
  const [over] = await tx.$queryRaw<RoomRow[]>`
    WITH needed AS (
      SELECT rooms.name, room, array_agg(p.code) AS codes
      FROM (${roomRows(run)}) rooms, unnest(programs) member
      JOIN "Program" p ON p."cycleId" = ${cycleId} AND p.code = member
      GROUP BY rooms.name, "isInstitution", room HAVING sum(p.capacity) > room
    ), present AS (
      SELECT capacity, array_agg(code) AS codes FROM (${limitRows(cycleId)}) l
      GROUP BY name, "isInstitution", capacity
    )
    SELECT name, room FROM needed
    WHERE NOT EXISTS (SELECT FROM present WHERE capacity <= room AND present.codes @> needed.codes)
    LIMIT 1`;
  if (!over) return;
  throw new UserError(
    `This round is only for what the last one left, and ${over.name} has room for ${over.room} more.`,
  );
}

/**
 * Call after adding people or seats to a cycle. A later round holds only what the one before left
 * over, so that nobody gets two places and no seat is given twice.
 */
export async function requireOnlyLeftOver(tx: Transaction, cycleId: string): Promise<void> {
  const previous = await tx.cycle.findFirst({ where: { nextRound: { id: cycleId } } });
  if (!previous) return;
  const run = { id: found(previous.publishedRunId), cycleId: previous.id };
  const [applicant] = await tx.$queryRaw<{ name: string }[]>`
    SELECT name FROM "Applicant"
    WHERE "cycleId" = ${cycleId} AND code NOT IN (${unplacedOf(run)}) LIMIT 1`;
  if (applicant) {
    throw new UserError(
      `This round is only for those whom the last one left unplaced, and ${applicant.name} is not one of them.`,
    );
  }
  const [program] = await tx.$queryRaw<{ name: string; seats: number }[]>`
    SELECT p.name, coalesce(u.seats, 0) AS seats
    FROM "Program" p LEFT JOIN (${unfilledOf(run)}) u ON u.code = p.code
    WHERE p."cycleId" = ${cycleId} AND (u.code IS NULL OR p.capacity > u.seats) LIMIT 1`;
  if (program) {
    throw new UserError(
      `This round is only for unfilled seats, and ${program.name} has ${program.seats} of those.`,
    );
  }
  await requireRoom(tx, run, cycleId);
}
