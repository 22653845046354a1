import { Prisma, type Transaction } from "@/lib/platform/database";
import { found, UserError } from "@/lib/platform/errors";
import { fillRows, placementRows, type ReportedRun } from "./result-rows";

export function unplacedOf(run: ReportedRun): Prisma.Sql {
  return Prisma.sql`SELECT code FROM (${placementRows(run)}) r WHERE "programCode" IS NULL`;
}

export function unfilledOf(run: ReportedRun): Prisma.Sql {
  return Prisma.sql`SELECT code, seats - filled AS seats FROM (${fillRows(run)}) r WHERE filled < seats`;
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
}
