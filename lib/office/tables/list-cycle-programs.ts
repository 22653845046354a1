import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { fillRows, type FillRow } from "@/lib/core/cycles/result-rows";
import { sayIn } from "@/lib/core/cycles/say";
import { GOES_BY_RULE } from "@/lib/core/fields/rule-sql";
import { activityOf } from "@/lib/market/participants/program-activity";
import type { ListStatus } from "@/lib/market/rankings/list-status";
import {
  programTable,
  seatChangesIn,
  type ReportRequest,
} from "@/lib/outcome/reports/program-table";
import { reportedRun } from "@/lib/outcome/reports/reported-run";
import { readAll } from "@/lib/platform/bulk";
import { db, Prisma } from "@/lib/platform/database";
import { numberColumn } from "@/lib/platform/tables/columns";
import { costlyTableOf } from "@/lib/platform/tables/in-memory";
import type { TablePage } from "@/lib/platform/tables/table";

const { sql } = Prisma;

export interface CycleProgram extends Pick<
  FillRow,
  "code" | "name" | "institution" | "seats" | "added" | "extra" | "received" | "passed"
> {
  id: string;
  institutionId: string;
  withdrawnAt: string | null;
  /** `null` before the match has run, and for a withdrawn program. */
  filled: number | null;
  applications: number;
  listStatus: ListStatus;
}

/** With the seats that each has now: none if withdrawn. `activityOf` adds the applications. */
export async function readCyclePrograms(request: CycleRequest): Promise<CycleProgram[]> {
  const run = await reportedRun(request);
  const fill = run
    ? fillRows(run)
    : sql`SELECT code, capacity AS seats, NULL::int AS filled, 0 AS added, 0 AS extra,
        0 AS received, 0 AS passed
      FROM "Program" WHERE "cycleId" = ${request.cycleId} AND "withdrawnAt" IS NULL`;
  return readAll(
    db,
    sql`SELECT p.id, p.code, p.name, p."institutionId", i.name AS institution, p."withdrawnAt",
      coalesce(fill.seats, 0) AS seats, filled, 0 AS applications,
      coalesce(added, 0) AS added, coalesce(extra, 0) AS extra,
      coalesce(received, 0) AS received, coalesce(passed, 0) AS passed,
      CASE WHEN ${GOES_BY_RULE} THEN 'by-rule'
        WHEN l."submittedAt" IS NULL THEN CASE WHEN l.edited THEN 'draft' ELSE 'not-started' END
        WHEN l.edited THEN 'edited' ELSE 'submitted' END AS "listStatus"
    FROM "Program" p JOIN "Institution" i ON i.id = p."institutionId"
    LEFT JOIN "RankingList" l ON l."programId" = p.id
    LEFT JOIN (${fill}) fill ON fill.code = p.code
    WHERE p."cycleId" = ${request.cycleId} ORDER BY p.name, i.name, p.code`,
  );
}

export async function listCyclePrograms(request: ReportRequest): Promise<TablePage<CycleProgram>> {
  const say = sayIn(await getCycle(request));
  const rows = await readCyclePrograms(request);
  const { columns, ...activity } = activityOf<CycleProgram>(request.cycleId, say);
  const table = programTable<CycleProgram>(say, [
    numberColumn("seats", "Seats"),
    ...seatChangesIn(rows),
    ...(rows.some(({ filled }) => filled !== null) ? [numberColumn("filled", "Filled")] : []),
    ...columns,
  ]);
  return costlyTableOf({ ...table, ...activity, totals: ["seats", "filled"] }, rows, request.query);
}
