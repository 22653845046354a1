import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { unplacedOf } from "@/lib/core/cycles/left-over";
import {
  fillRows,
  placementRows,
  placesOf,
  type FillRow,
  type PlacementRow,
} from "@/lib/core/cycles/result-rows";
import { readTraitLabels } from "@/lib/core/seats/read-trait-labels";
import { mentions, pageApplicants } from "@/lib/market/participants/page-applicants";
import { readAll } from "@/lib/platform/bulk";
import { db, Prisma } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { pageOf, type Paged, type PageQuery } from "@/lib/platform/paging";
import { reportedRun } from "./reported-run";

type ReportRequest = CycleRequest & {
  query: PageQuery;
  /** Only the unplaced applicants, or only the programs with unfilled seats. */
  onlyLeftOver: boolean;
};

export async function listPlacements(request: ReportRequest): Promise<Paged<PlacementRow>> {
  const { cycleId, query, onlyLeftOver } = request;
  const run = found(await reportedRun(request));
  const labelOf = await readTraitLabels(db, cycleId);
  const only = onlyLeftOver
    ? Prisma.sql`code IN (${unplacedOf(run)})`
    : Prisma.sql`"withdrawnAt" IS NULL`;
  const alsoFound = Prisma.sql`code IN (
    SELECT "applicantCode" FROM (${placesOf(run)}) places WHERE "programCode" = ANY(ARRAY(
      SELECT p.code FROM "Program" p JOIN "Institution" i ON i.id = p."institutionId"
      WHERE p."cycleId" = ${cycleId} AND ${mentions(Prisma.sql`p.name, p.code, i.name`, query)})))`;
  return pageApplicants({ cycleId, query, only, alsoFound }, async (codes) => {
    const rows = await db.$queryRaw<PlacementRow[]>`
      ${placementRows(run, { codes })} ORDER BY name, code`;
    return rows.map((row) => ({
      ...row,
      reservedFor: row.reservedFor && labelOf(row.reservedFor),
    }));
  });
}

export async function listFill(request: ReportRequest): Promise<Paged<FillRow>> {
  const run = found(await reportedRun(request));
  const rows = await readAll<FillRow>(db, Prisma.sql`${fillRows(run)} ORDER BY name, code`);
  return pageOf(
    request.onlyLeftOver ? rows.filter(({ filled, seats }) => filled < seats) : rows,
    request.query,
    ({ name, institution, code }) => `${name} ${institution} ${code}`,
  );
}
