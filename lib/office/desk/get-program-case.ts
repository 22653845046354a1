import type { StepKind } from "@/generated/prisma/enums";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { placesOf } from "@/lib/core/cycles/result-rows";
import { readTraitLabels } from "@/lib/core/seats/read-trait-labels";
import { listPrograms, type ProgramRow } from "@/lib/market/participants/list-programs";
import { readNames } from "@/lib/market/participants/read-names";
import { readSeatWords } from "@/lib/market/seats/read-seat-words";
import { programRosterTable, type RosterRow } from "@/lib/office/tables/program-roster-table";
import {
  readDemand,
  withDetails,
  type DemandDetails,
  type DemandRow,
} from "@/lib/outcome/reports/read-demand";
import { reportedRun } from "@/lib/outcome/reports/reported-run";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { pageQuery } from "@/lib/platform/paging";
import type { TablePage } from "@/lib/platform/tables/table";
import type { TableQuery } from "@/lib/platform/tables/table-query";

type ProgramRequest = CycleRequest & { programId: string };

export interface ProgramStep {
  kind: StepKind;
  at: Date;
  wave: number | null;
  seats: number | null;
  arrived: number;
  left: number;
}

export interface ProgramCase extends ProgramRow {
  listId: string;
  submittedAt: Date | null;
  submittedBy: string | null;
  revertsToName: string | undefined;
  /** In words. */
  seatRules: string[];
  /** What has changed its seats or its roster since publication, oldest first. */
  steps: ProgramStep[];
}

export interface ProgramResult extends DemandRow, DemandDetails {
  /** For want of its minimum size. */
  closed: boolean;
  roster: TablePage<RosterRow>;
}

function readSteps(runId: string, code: string): Promise<ProgramStep[]> {
  return db.$queryRaw`
    SELECT s.kind::text, s.at, s.wave, s.seats,
      count(*) FILTER (WHERE m."toCode" = ${code})::int AS arrived,
      count(*) FILTER (WHERE m."fromCode" = ${code})::int AS "left"
    FROM "Step" s LEFT JOIN "StepMove" m
      ON m."runId" = ${runId} AND m.number = s.number AND ${code} IN (m."toCode", m."fromCode")
    WHERE s."runId" = ${runId} AND (s."programCode" = ${code} OR m.number IS NOT NULL)
    GROUP BY s."runId", s.number ORDER BY s.number`;
}

/** What the office may know of one program without opening its list. */
export async function getProgramCase(request: ProgramRequest): Promise<ProgramCase> {
  const { cycleId, programId } = request;
  const cycle = await getCycle(request);
  const { institutionId } = found(
    await db.program.findFirst({ where: { id: programId, cycleId } }),
  );
  const query = pageQuery.parse({});
  const [program] = (await listPrograms({ ...request, institutionId, query })).rows;
  const receiver = program.revertsTo?.withdrawnAt === null ? [program.revertsTo.code] : [];
  const { id: listId, ...submission } = await db.rankingList.findUniqueOrThrow({
    where: { programId },
    select: { id: true, submittedAt: true, submittedBy: true },
  });
  return {
    ...{ ...program, listId, ...submission },
    revertsToName: [...(await readNames(db, cycleId, "programs", receiver)).values()].at(0),
    seatRules: (await readSeatWords(db, [program])).get(program.code) ?? [],
    steps: cycle.publishedRunId ? await readSteps(cycle.publishedRunId, program.code) : [],
  };
}

/** Its figures as the reports give them, and who holds its seats now. `null` without a result. */
export async function getProgramResult(
  request: ProgramRequest & { query: TableQuery },
): Promise<ProgramResult | null> {
  const { cycleId, programId, query } = request;
  const run = await reportedRun(request);
  const program = found(await db.program.findFirst({ where: { id: programId, cycleId } }));
  if (!run || program.withdrawnAt) return null;
  const { code } = program;
  const demand = (await readDemand(run)).filter((row) => row.code === code);
  const [figures] = await withDetails(run, demand);
  const labelOf = await readTraitLabels(db, cycleId);
  const rows = await db.$queryRaw<RosterRow[]>`
    SELECT a.code, a.name, r.status, r."reservedFor", r.round FROM (${placesOf(run)}) r
    JOIN "Applicant" a ON a."cycleId" = ${cycleId} AND a.code = r."applicantCode"
    WHERE r."programCode" = ${code} ORDER BY a.name, a.code`;
  for (const row of rows) row.reservedFor &&= labelOf(row.reservedFor);
  const roster = programRosterTable(rows, query);
  const where = { runId: run.id, programCode: code, closed: true };
  return { ...figures, roster, closed: (await db.programOutcome.count({ where })) > 0 };
}
