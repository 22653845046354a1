import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import {
  fillRows,
  placementRows,
  type FillRow,
  type PlacementRow,
} from "@/lib/core/cycles/result-rows";
import { readTraitLabels } from "@/lib/core/seats/read-trait-labels";
import { db, Prisma } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { containing, readPage, type Paged, type PageQuery } from "@/lib/platform/paging";
import { reportedRun } from "./reported-run";

type ReportRequest = CycleRequest & {
  query: PageQuery;
  /** Only the unplaced applicants, or only the programs with unfilled seats. */
  onlyLeftOver: boolean;
};

function readReport<Row>(
  { query, onlyLeftOver }: ReportRequest,
  report: { rows: Prisma.Sql; searched: Prisma.Sql; leftOver: Prisma.Sql },
): Promise<Paged<Row>> {
  const pattern = `%${containing(query.q).contains}%`;
  const from = Prisma.sql`
    FROM (${report.rows}) report
    WHERE ${query.q ? Prisma.sql`concat_ws(' ', ${report.searched}) ILIKE ${pattern}` : Prisma.sql`true`}
      AND ${onlyLeftOver ? report.leftOver : Prisma.sql`true`}`;
  const count = db.$queryRaw<[{ total: number }]>`SELECT count(*)::int AS total ${from}`;
  return readPage(
    query,
    count.then(([{ total }]) => total),
    ({ skip, take }) =>
      db.$queryRaw`SELECT * ${from} ORDER BY name, code LIMIT ${take} OFFSET ${skip}`,
  );
}

export async function listPlacements(request: ReportRequest): Promise<Paged<PlacementRow>> {
  const page = await readReport<PlacementRow>(request, {
    rows: placementRows(found(await reportedRun(request))),
    searched: Prisma.sql`name, code, email, program, "programCode", institution`,
    leftOver: Prisma.sql`status IN ('unplaced', 'released')`,
  });
  const labelOf = await readTraitLabels(db, request.cycleId);
  const rows = page.rows.map((row) => ({
    ...row,
    reservedFor: row.reservedFor && labelOf(row.reservedFor),
  }));
  return { ...page, rows };
}

export async function listFill(request: ReportRequest): Promise<Paged<FillRow>> {
  return readReport(request, {
    rows: fillRows(found(await reportedRun(request))),
    searched: Prisma.sql`name, institution, code`,
    leftOver: Prisma.sql`filled < seats`,
  });
}
