import type { Run } from "@/generated/prisma/client";
import { requireAdministrator } from "@/lib/accounts/actor";
import type { CycleRequest } from "@/lib/cycles/cycle-request";
import { db, Prisma } from "@/lib/platform/database";
import { latestRun } from "@/lib/runs/latest-run";

/* The two queries behind every report, so that pages and exports cannot disagree. */

export type ReportedRun = Pick<Run, "id" | "cycleId">;

/** The checked run that an administrator's reports show, published or not. */
export async function reportedRun({ actor, cycleId }: CycleRequest): Promise<Run | null> {
  requireAdministrator(actor);
  const cycle = await db.cycle.findUnique({ where: { id: cycleId }, select: { state: true } });
  return cycle?.state === "matched" || cycle?.state === "published" ? latestRun(db, cycleId) : null;
}

export interface PlacementRow {
  code: string;
  name: string;
  email: string | null;
  programCode: string | null;
  program: string | null;
  institution: string | null;
  tier: number | null;
}

export function placementRows(run: ReportedRun): Prisma.Sql {
  return Prisma.sql`
    SELECT a.code, a.name, a.email, r."programCode", p.name AS program, i.name AS institution, r.tier
    FROM "Placement" r
    JOIN "Applicant" a ON a."cycleId" = ${run.cycleId} AND a.code = r."applicantCode"
    LEFT JOIN "Program" p ON p."cycleId" = ${run.cycleId} AND p.code = r."programCode"
    LEFT JOIN "Institution" i ON i.id = p."institutionId"
    WHERE r."runId" = ${run.id} AND a."withdrawnAt" IS NULL`;
}

export interface FillRow {
  code: string;
  name: string;
  institution: string;
  seats: number;
  filled: number;
}

export function fillRows(run: ReportedRun): Prisma.Sql {
  return Prisma.sql`
    SELECT p.code, p.name, i.name AS institution, p.capacity AS seats, coalesce(r.filled, 0) AS filled
    FROM "Program" p
    JOIN "Institution" i ON i.id = p."institutionId"
    LEFT JOIN (
      SELECT "programCode", count(*)::int AS filled FROM "Placement"
      WHERE "runId" = ${run.id} GROUP BY "programCode"
    ) r ON r."programCode" = p.code
    WHERE p."cycleId" = ${run.cycleId} AND p."withdrawnAt" IS NULL`;
}
