import { roomRows } from "@/lib/core/cycles/left-over";
import { fillRows, type FillRow, type ReportedRun } from "@/lib/core/cycles/result-rows";
import { shownScore } from "@/lib/core/fields/apply-rule";
import type { ChoiceRule } from "@/lib/core/fields/choice-rule";
import { coupleMembers } from "@/lib/market/couples/couple-members";
import { countApplications, withdrawnIn } from "@/lib/market/participants/program-activity";
import { db, Prisma } from "@/lib/platform/database";
import { readShownCutoffs } from "./shown-cutoffs";

export interface DemandRow extends Pick<FillRow, "code" | "name" | "institution" | "seats"> {
  filled: number;
  /** Those who put it in their top tier. */
  first: number;
  minimumScore: string | null;
}

export interface DemandDetails {
  applications: number;
  /** That of its open seats. */
  cutoff: string | null;
}

/** Every program, the most wanted first. Those who withdrew are not counted. */
export async function readDemand(run: ReportedRun): Promise<DemandRow[]> {
  const { cycleId } = run;
  const rows = await db.$queryRaw<(DemandRow & { rule: ChoiceRule })[]>`
    WITH joint AS NOT MATERIALIZED (
      SELECT "applicantId", side, submitted FROM ${coupleMembers(cycleId)} c WHERE counts
    ), top AS (
      SELECT jsonb_array_elements_text(tier::jsonb) AS code, lists FROM (
        SELECT submitted ->> 0 AS tier, count(*) AS lists FROM "RankingList"
        WHERE "cycleId" = ${cycleId} AND "applicantId" IS NOT NULL AND "applicantId" NOT IN (
          SELECT "applicantId" FROM joint UNION ALL ${withdrawnIn(cycleId)})
        GROUP BY 1) alike
      UNION ALL
      SELECT code, 1 FROM (
        SELECT DISTINCT "applicantId", pair::jsonb ->> side AS code
        FROM joint, jsonb_array_elements_text(submitted -> 0) pair) halves
    )
    SELECT fill.code, fill.name, institution, seats, filled, p."minimumScore",
      coalesce(p."choiceRule", (SELECT "choiceRule" FROM "Cycle" WHERE id = ${cycleId})) AS rule,
      coalesce(wanted.first, 0) AS first
    FROM (${fillRows(run)}) fill
    JOIN "Program" p ON p."cycleId" = ${cycleId} AND p.code = fill.code
    LEFT JOIN (SELECT code, sum(lists)::int AS first FROM top GROUP BY code) wanted
      ON wanted.code = fill.code
    ORDER BY first DESC, fill.name, fill.code`;
  return rows.map(({ rule, minimumScore, ...row }) => ({
    ...row,
    minimumScore: minimumScore && shownScore(rule, minimumScore),
  }));
}

/** These cost more, so a page asks for its own rows alone. */
export async function withDetails(
  run: ReportedRun,
  rows: readonly DemandRow[],
): Promise<(DemandRow & DemandDetails)[]> {
  const codes = rows.map(({ code }) => code);
  const [applications, cutoffs] = await Promise.all([
    countApplications(run.cycleId, codes),
    readShownCutoffs(run, codes),
  ]);
  return rows.map((row) => ({
    ...row,
    applications: applications.get(row.code) ?? 0,
    cutoff: cutoffs.get(row.code)?.get(null) ?? null,
  }));
}

export interface LoadRow {
  institution: string;
  programs: number;
  seats: number;
  limit: number | null;
  filled: number;
  unfilled: number;
  /** What it could still take, within its limit. */
  room: number;
}

/** Every institution that has a program, the most loaded first. */
export function readLoad(run: ReportedRun): Promise<LoadRow[]> {
  return db.$queryRaw`
    WITH counted AS MATERIALIZED (${fillRows(run)}), loads AS (
      SELECT institution, count(*)::int AS programs, sum(seats)::float8 AS seats,
        sum(filled)::int AS filled, sum(greatest(0, seats - filled))::float8 AS unfilled
      FROM counted GROUP BY institution)
    SELECT loads.*, limits.capacity AS "limit", least(unfilled, room)::float8 AS room
    FROM loads LEFT JOIN (${roomRows(run, Prisma.sql`TABLE counted`)}) limits
      ON "isInstitution" AND name = institution
    ORDER BY loads.filled DESC, institution`;
}
