import type { Run } from "@/generated/prisma/client";
import { Prisma } from "@/lib/platform/database";
import { PRESENT_PLACES, type PlaceStatus } from "../offers/present-places";

/* The two queries behind every report, so that pages and exports cannot disagree. */

export interface ReportedRun extends Pick<Run, "id" | "cycleId"> {
  /** The published runs of later rounds, to be shown together with it. */
  laterRunIds?: string[];
}

/** The places held now. Nobody has more than one, since a later round takes only the unplaced. */
export function placesOf({ id, laterRunIds = [] }: ReportedRun): Prisma.Sql {
  const runIds = Prisma.sql`${[id, ...laterRunIds]}::text[]`;
  return Prisma.sql`
    SELECT *, array_position(${runIds}, "runId") AS round FROM ${PRESENT_PLACES} s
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
  status: PlaceStatus;
}

type Codes = readonly string[] | undefined;

// Said of each table, since PostgreSQL does not carry it across a join.
function isAmong(column: Prisma.Sql, codes: Codes): Prisma.Sql {
  return codes ? Prisma.sql`${column} = ANY(${codes}::text[])` : Prisma.sql`true`;
}

/** Joins an applicant `a` with their place `r`, its program `p` and its institution `i`. */
export function placeJoins(run: ReportedRun, codes?: Codes): Prisma.Sql {
  const runIds = Prisma.sql`${[run.id, ...(run.laterRunIds ?? [])]}::text[]`;
  return Prisma.sql`
    LEFT JOIN (${placesOf(run)}) r ON r."applicantCode" = a.code
      AND ${isAmong(Prisma.sql`r."applicantCode"`, codes)}
    LEFT JOIN (
      SELECT DISTINCT ON ("applicantCode") "applicantCode", status FROM ${PRESENT_PLACES} s
      WHERE "runId" = ANY(${runIds}) AND "programCode" IS NULL AND status <> 'unplaced'
        AND ${isAmong(Prisma.sql`"applicantCode"`, codes)}
      ORDER BY "applicantCode", array_position(${runIds}, "runId") DESC
    ) gone ON gone."applicantCode" = a.code
    LEFT JOIN "Program" p ON p."cycleId" = ${run.cycleId} AND p.code = r."programCode"
    LEFT JOIN "Institution" i ON i.id = p."institutionId"`;
}

/** After `placeJoins`. */
export const PLACE_STATUS = Prisma.sql`coalesce(r.status, gone.status, 'unplaced')`;

/** Everyone's, or those of the applicants with these `codes`. */
export function placementRows(
  run: ReportedRun,
  { withWithdrawn = false, codes }: { withWithdrawn?: boolean; codes?: string[] } = {},
): Prisma.Sql {
  return Prisma.sql`
    SELECT a.code, a.name, a.email, r."programCode", p.name AS program, i.name AS institution,
      r.tier, r.round, r."reservedFor", a."withdrawnAt" IS NOT NULL AS "isWithdrawn",
      ${PLACE_STATUS} AS status
    FROM "Applicant" a ${placeJoins(run, codes)}
    WHERE a."cycleId" = ${run.cycleId} AND (${withWithdrawn} OR a."withdrawnAt" IS NULL)
      AND ${isAmong(Prisma.sql`a.code`, codes)}`;
}

export interface FillRow {
  code: string;
  name: string;
  institution: string;
  /** After reversions, and with the next two. */
  seats: number;
  /** Between waves. */
  added: number;
  /** Given by hand, and still held. */
  extra: number;
  received: number;
  passed: number;
  /** By code, then by name. */
  passedTo: string | null;
  passedToName: string | null;
  filled: number;
  /** Those of the filled seats that a later round filled. */
  filledLater: number;
  /** For want of its minimum size. */
  closed: boolean;
}

export function fillRows(run: ReportedRun): Prisma.Sql {
  const ofRuns = Prisma.sql`"runId" = ANY(${[run.id, ...(run.laterRunIds ?? [])]}::text[])`;
  const moves = Prisma.sql`"SeatMove" WHERE ${ofRuns}`;
  return Prisma.sql`
    SELECT p.code, p.name, i.name AS institution,
      p.capacity + coalesce(gained.seats, 0) - coalesce(lost.seats, 0)
        + coalesce(added.seats, 0) + coalesce(r.extra, 0) AS seats,
      coalesce(added.seats, 0) AS added, coalesce(r.extra, 0) AS extra,
      coalesce(gained.seats, 0) AS received, coalesce(lost.seats, 0) AS passed, lost."passedTo",
      lost."passedToName",
      coalesce(r.filled, 0) AS filled, coalesce(r.later, 0) AS "filledLater",
      p.code IN (SELECT "programCode" FROM "ProgramOutcome" WHERE "runId" = ${run.id} AND closed) AS closed
    FROM "Program" p
    JOIN "Institution" i ON i.id = p."institutionId"
    LEFT JOIN (
      SELECT "programCode", count(*)::int AS filled, count(*) FILTER (WHERE round > 1)::int AS later,
        count(*) FILTER (WHERE "byHand" = 'extra')::int AS extra
      FROM (${placesOf(run)}) places GROUP BY "programCode"
    ) r ON r."programCode" = p.code
    LEFT JOIN (SELECT "programCode", sum(seats)::int AS seats FROM "Step" WHERE ${ofRuns} GROUP BY 1) added
      ON added."programCode" = p.code
    LEFT JOIN (SELECT "toCode", sum(seats)::int AS seats FROM ${moves} GROUP BY 1) gained
      ON gained."toCode" = p.code
    LEFT JOIN (
      SELECT "fromCode", sum(seats)::int AS seats, string_agg(DISTINCT "toCode", ', ') AS "passedTo",
        string_agg(DISTINCT (
          SELECT name FROM "Program" WHERE "cycleId" = ${run.cycleId} AND code = "toCode"
        ), ', ') AS "passedToName"
      FROM ${moves} GROUP BY 1
    ) lost ON lost."fromCode" = p.code
    WHERE p."cycleId" = ${run.cycleId} AND p."withdrawnAt" IS NULL`;
}
