import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { recordEvent } from "@/lib/core/events/record-event";
import { PRESENT_PLACES, type PresentPlace } from "@/lib/core/offers/present-places";
import { pageApplicants } from "@/lib/market/participants/page-applicants";
import { placesTable } from "@/lib/outcome/reports/places-table";
import type { ReportRequest } from "@/lib/outcome/reports/program-table";
import { reportFile, type ReportFile } from "@/lib/outcome/reports/report-file";
import { db, Prisma, transaction } from "@/lib/platform/database";
import type { SqlColumn } from "@/lib/platform/tables/in-sql";
import type { TablePage } from "@/lib/platform/tables/table";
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

export async function listStandings(request: ReportRequest): Promise<TablePage<StandingRow>> {
  const { cycleId, query } = request;
  const { cycle, runId } = await releasedRun(request);
  const { join, columns, ...table } = placesTable({ id: runId, cycleId }, cycle);
  const due: SqlColumn<StandingRow> = {
    key: "due",
    header: "Answer by",
    type: "time",
    value: (row) => row.answerBy,
    sql: Prisma.sql`r."answerBy"`,
    join,
  };
  return pageApplicants<StandingRow>(
    { ...table, query, columns: [...columns, ...(cycle.hasOffers ? [due] : [])] },
    (codes) => db.$queryRaw`
      ${standingRows(cycleId, runId)}
      AND s."applicantCode" = ANY(${codes}::text[]) AND a.code = ANY(${codes}::text[])`,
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
      columns: ["applicant", "program", "answer", "name", "program name", "institution"],
      rows: rows.map((row) => [
        row.code,
        row.programCode,
        null,
        row.name,
        row.program,
        row.institution,
      ]),
    },
  ]);
}
