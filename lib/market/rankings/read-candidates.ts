import type { RankingList } from "@/generated/prisma/client";
import { PLANNED_ONCE, type Transaction } from "@/lib/platform/database";
import type { Candidate, MayRank } from "./list-state";
import { programsOf } from "./shared-list";

/**
 * Whom a list may rank, unless withdrawn: those who applied, or the programs applied to and, until
 * applications close, those to which ranking is applying. Ids are codes.
 */
export async function readCandidates(tx: Transaction, list: RankingList): Promise<Candidate[]> {
  if (list.applicantId) {
    // Every autosave asks. As an array the ids are looked up by index, not by reading all programs.
    return tx.$queryRaw`${PLANNED_ONCE}
      WITH cycle AS (
        SELECT "choiceRule" ->> 'method' AS method FROM "Cycle"
        WHERE id = ${list.cycleId} AND coalesce("applicationsCloseAt" > ${new Date()}, true)
      )
      SELECT p.code AS id, p.name,
        concat_ws(' · ', nullif(i.name, p.name), nullif(p.city, '')) AS detail
      FROM "Program" p JOIN "Institution" i ON i.id = p."institutionId"
      WHERE p."withdrawnAt" IS NULL AND p.id = ANY(ARRAY(
        SELECT "programId" FROM "Application" WHERE "applicantId" = ${list.applicantId}
        UNION ALL
        SELECT id FROM "Program" WHERE "cycleId" = ${list.cycleId} AND "choiceRule" IS NULL
          AND (SELECT method <> 'hand' FROM cycle)
        UNION ALL
        SELECT id FROM "Program" WHERE "cycleId" = ${list.cycleId} AND "choiceRule" IS NOT NULL
          AND "choiceRule" ->> 'method' <> 'hand' AND EXISTS (SELECT FROM cycle)))
      ORDER BY p.name, i.name, p.code`;
  }
  return tx.$queryRaw`${PLANNED_ONCE}
    SELECT p.code AS id, p.name, coalesce(nullif(p.code, p.name), '') AS detail
    FROM (
      SELECT DISTINCT "applicantId" AS id FROM "Application"
      WHERE "programId" = ANY(${await programsOf(tx, list)}::text[])
    ) applied
    JOIN "Applicant" p USING (id)
    WHERE p."withdrawnAt" IS NULL
    ORDER BY p.name, p.code`;
}

export function among(candidates: readonly Candidate[]): MayRank {
  const ids = new Set(candidates.map(({ id }) => id));
  return (id) => ids.has(id);
}
