import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { DAY, fromNow, MINUTE } from "@/lib/core/durations";
import { announce } from "@/lib/core/news/announce";
import { LATE_APPLICATIONS } from "@/lib/market/rankings/late-applicants";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";

/** A program that has been told, and has not submitted since, is left in peace for this long. */
const PAUSE_MS = DAY;
const LOOK_EVERY_MS = MINUTE;

interface Overtaken {
  id: string;
  name: string;
  institutionId: string;
  late: number;
}

async function flagInCycle(tx: Transaction, cycleId: string): Promise<void> {
  const { closesAt } = await lockCycle(tx, cycleId, ["open"]);
  // Of two workers, only the one that sets the marks gets any rows.
  const overtaken = await tx.$queryRaw<Overtaken[]>`
    WITH late AS MATERIALIZED (SELECT * FROM ${LATE_APPLICATIONS} late WHERE "cycleId" = ${cycleId}),
    due AS (
      SELECT "programId", count(*)::int AS late FROM late GROUP BY "programId"
      HAVING coalesce(max("flaggedAt") < ${fromNow(-PAUSE_MS)}, true)
    ), marked AS (
      UPDATE "Application" x SET "flaggedAt" = ${new Date()} FROM late JOIN due USING ("programId")
      WHERE x."programId" = late."programId" AND x."applicantId" = late."applicantId"
        AND x."flaggedAt" IS NULL
      RETURNING x."programId"
    )
    SELECT p.id, p.name, p."institutionId", due.late FROM due JOIN "Program" p ON p.id = "programId"
    WHERE p.id IN (SELECT "programId" FROM marked) ORDER BY p.name, p.code`;
  for (const subjectId of new Set(overtaken.map(({ institutionId }) => institutionId))) {
    const own = overtaken.filter(({ institutionId }) => institutionId === subjectId);
    const programs = own.map(({ name, late }) => ({ name, late }));
    await announce(tx, cycleId, { kind: "lateApplicants", subjectId, programs, closesAt });
  }
}

/**
 * Tells each institution, in one message, of the applications that its submitted lists have missed.
 * It goes by the rows, so it does not matter by which way an application came.
 */
export async function flagLateApplicants(): Promise<void> {
  for (const { id } of await db.cycle.findMany({
    where: { state: "open" },
    select: { id: true },
  })) {
    await transaction((tx) => flagInCycle(tx, id)).catch((error: unknown) => {
      // The cycle has just closed, or is busy until the next look.
      if (!(error instanceof UserError)) throw error;
    });
  }
}

let nextLook = 0;

/** It reads every application of the open cycles, which is too much for each turn of the sweeps. */
export async function sweepLateApplicants(): Promise<void> {
  if (performance.now() < nextLook) return;
  nextLook = performance.now() + LOOK_EVERY_MS;
  await flagLateApplicants();
}
