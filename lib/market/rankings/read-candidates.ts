import type { RankingList } from "@/generated/prisma/client";
import { GOES_BY_RULE } from "@/lib/core/fields/rule-sql";
import { PLANNED_ONCE, Prisma, type Transaction } from "@/lib/platform/database";
import type { Candidate, MayRank } from "./list-state";
import { programsOf } from "./shared-list";

/**
 * Whom a list may rank, unless withdrawn: those who applied, or the programs applied to and, until
 * applications close, those to which ranking is applying. Ids are codes. An applicant may have
 * thousands to choose from, so with `named` only those of the latter are looked up.
 */
export async function readCandidates(
  tx: Transaction,
  list: RankingList,
  named?: readonly string[],
): Promise<Candidate[]> {
  if (list.applicantId) {
    // As an array the ids are looked up by index, not by joining all programs.
    const codes = named?.filter((code) => !code.includes("\0"));
    return tx.$queryRaw`${PLANNED_ONCE}
      SELECT p.code AS id, p.name,
        concat_ws(' · ', nullif(i.name, p.name), nullif(p.city, '')) AS detail
      FROM "Program" p JOIN "Institution" i ON i.id = p."institutionId"
      WHERE p."withdrawnAt" IS NULL AND p.id = ANY(ARRAY(
        SELECT "programId" FROM "Application" WHERE "applicantId" = ${list.applicantId}
        UNION ALL
        SELECT id FROM "Program" p WHERE "cycleId" = ${list.cycleId} AND ${GOES_BY_RULE}
          ${codes ? Prisma.sql`AND code = ANY(${codes}::text[])` : Prisma.empty}
          AND (SELECT coalesce("applicationsCloseAt" > ${new Date()}, true)
            FROM "Cycle" WHERE id = ${list.cycleId})))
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
