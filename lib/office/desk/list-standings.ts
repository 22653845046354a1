import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { recordEvent } from "@/lib/core/events/record-event";
import {
  PRESENT_PLACES,
  type PlaceStatus,
  type PresentPlace,
} from "@/lib/core/offers/present-places";
import { reportFile, type ReportFile } from "@/lib/outcome/reports/report-file";
import { db, Prisma, transaction } from "@/lib/platform/database";
import { containing, readPage, type Paged, type PageQuery } from "@/lib/platform/paging";
import { releasedRun } from "./released-run";

export interface StandingRow extends Pick<PresentPlace, "status" | "programCode" | "answerBy"> {
  id: string;
  code: string;
  name: string;
  program: string | null;
  institution: string | null;
}

function standingRows(cycleId: string, runId: string): Prisma.Sql {
  return Prisma.sql`
    SELECT a.id, a.code, a.name, s.status, s."programCode", s."answerBy", p.name AS program,
      i.name AS institution
    FROM ${PRESENT_PLACES} s
    JOIN "Applicant" a ON a."cycleId" = ${cycleId} AND a.code = s."applicantCode"
    LEFT JOIN "Program" p ON p."cycleId" = ${cycleId} AND p.code = s."programCode"
    LEFT JOIN "Institution" i ON i.id = p."institutionId"
    WHERE s."runId" = ${runId} AND a."withdrawnAt" IS NULL`;
}

export async function listStandings(
  request: CycleRequest & { query: PageQuery; status?: PlaceStatus },
): Promise<Paged<StandingRow>> {
  const { cycleId, query, status } = request;
  const { runId } = await releasedRun(request);
  const pattern = `%${containing(query.q).contains}%`;
  const from = Prisma.sql`
    FROM (${standingRows(cycleId, runId)}) r
    WHERE ${status ? Prisma.sql`status = ${status}` : Prisma.sql`true`}
      AND ${query.q ? Prisma.sql`concat_ws(' ', name, code, program, "programCode", institution) ILIKE ${pattern}` : Prisma.sql`true`}`;
  const count = db.$queryRaw<[{ total: number }]>`SELECT count(*)::int AS total ${from}`;
  return readPage(
    query,
    count.then(([{ total }]) => total),
    ({ skip, take }) =>
      db.$queryRaw`SELECT * ${from} ORDER BY name, code LIMIT ${take} OFFSET ${skip}`,
  );
}

/** Everyone whose answer is not final, with a column to fill in and import. */
export async function exportAnswerSheet(request: CycleRequest): Promise<ReportFile> {
  const { actor, cycleId } = request;
  const { runId } = await releasedRun(request);
  const rows = await db.$queryRaw<StandingRow[]>`
    SELECT * FROM (${standingRows(cycleId, runId)}) r
    WHERE status IN ('offered', 'waiting') ORDER BY name, code`;
  const details = { runId, file: "answers.csv" };
  await transaction((tx) =>
    recordEvent(tx, { actor, cycleId, action: "results.exported", details }),
  );
  return reportFile("answers", "csv", [
    {
      name: "Answers",
      columns: ["applicant", "program", "answer", "name", "program name"],
      rows: rows.map((row) => [row.code, row.programCode, null, row.name, row.program]),
    },
  ]);
}
