import type { Run } from "@/generated/prisma/client";
import { Prisma } from "@/lib/platform/database";

/* The two queries behind every report, so that pages and exports cannot disagree. */

export interface ReportedRun extends Pick<Run, "id" | "cycleId"> {
  /** The published runs of later rounds, to be shown together with it. */
  laterRunIds?: string[];
}

/** Nobody has more than one of these, since a later round takes only the unplaced. */
export function placesOf({ id, laterRunIds = [] }: ReportedRun): Prisma.Sql {
  const runIds = Prisma.sql`${[id, ...laterRunIds]}::text[]`;
  return Prisma.sql`
    SELECT *, array_position(${runIds}, "runId") AS round FROM "Placement"
    WHERE "runId" = ANY(${runIds}) AND "programCode" IS NOT NULL`;
}

export interface PlacementRow {
  code: string;
  name: string;
  email: string | null;
  programCode: string | null;
  program: string | null;
  institution: string | null;
  tier: number | null;
  round: number | null;
  /** The trait that their seat is reserved for. */
  reservedFor: string | null;
  isWithdrawn: boolean;
}

export function placementRows(run: ReportedRun, { withWithdrawn = false } = {}): Prisma.Sql {
  return Prisma.sql`
    SELECT a.code, a.name, a.email, r."programCode", p.name AS program, i.name AS institution,
      r.tier, r.round, r."reservedFor", a."withdrawnAt" IS NOT NULL AS "isWithdrawn"
    FROM "Applicant" a
    LEFT JOIN (${placesOf(run)}) r ON r."applicantCode" = a.code
    LEFT JOIN "Program" p ON p."cycleId" = ${run.cycleId} AND p.code = r."programCode"
    LEFT JOIN "Institution" i ON i.id = p."institutionId"
    WHERE a."cycleId" = ${run.cycleId} AND (${withWithdrawn} OR a."withdrawnAt" IS NULL)`;
}

export interface FillRow {
  code: string;
  name: string;
  institution: string;
  /** After reversions. */
  seats: number;
  received: number;
  passed: number;
  passedTo: string | null;
  filled: number;
  /** Those of the filled seats that a later round filled. */
  filledLater: number;
  /** For want of its minimum size. */
  closed: boolean;
}

export function fillRows(run: ReportedRun): Prisma.Sql {
  const moves = Prisma.sql`"SeatMove" WHERE "runId" = ANY(${[run.id, ...(run.laterRunIds ?? [])]}::text[])`;
  return Prisma.sql`
    SELECT p.code, p.name, i.name AS institution,
      p.capacity + coalesce(gained.seats, 0) - coalesce(lost.seats, 0) AS seats,
      coalesce(gained.seats, 0) AS received, coalesce(lost.seats, 0) AS passed, lost."passedTo",
      coalesce(r.filled, 0) AS filled, coalesce(r.later, 0) AS "filledLater",
      p.code IN (SELECT "programCode" FROM "ProgramOutcome" WHERE "runId" = ${run.id} AND closed) AS closed
    FROM "Program" p
    JOIN "Institution" i ON i.id = p."institutionId"
    LEFT JOIN (
      SELECT "programCode", count(*)::int AS filled, count(*) FILTER (WHERE round > 1)::int AS later
      FROM (${placesOf(run)}) places GROUP BY "programCode"
    ) r ON r."programCode" = p.code
    LEFT JOIN (SELECT "toCode", sum(seats)::int AS seats FROM ${moves} GROUP BY 1) gained
      ON gained."toCode" = p.code
    LEFT JOIN (
      SELECT "fromCode", sum(seats)::int AS seats, string_agg(DISTINCT "toCode", ', ') AS "passedTo"
      FROM ${moves} GROUP BY 1
    ) lost ON lost."fromCode" = p.code
    WHERE p."cycleId" = ${run.cycleId} AND p."withdrawnAt" IS NULL`;
}
