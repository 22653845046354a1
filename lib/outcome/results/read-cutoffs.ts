import {
  compareStandings,
  shownScore,
  standingOf,
  type Standing,
} from "@/lib/core/fields/apply-rule";
import { choiceRuleOf, fieldsOf, scoreTermsOf } from "@/lib/core/fields/choice-rule";
import type { FieldValues } from "@/lib/core/fields/field-values";
import { pickValues } from "@/lib/core/fields/rule-sql";
import { db, Prisma } from "@/lib/platform/database";

export interface Cutoff extends Standing {
  /** The score, as people know it. */
  shown: string | null;
}

/**
 * Where the last person stands whom each of these programs took in a run: by code, then by the
 * trait of their seat, or `null` for an open one. Their score is the cut-off. A program has none if
 * its rule has no score, or if it had open seats to spare. Values and rules cannot change after
 * closing, so they are still those of the run.
 */
export async function readCutoffs(
  run: { id: string; cycleId: string },
  codes: readonly string[],
): Promise<Map<string, Map<string | null, Cutoff>>> {
  const { id: runId, cycleId } = run;
  const full = await db.$queryRaw<{ code: string; choiceRule: unknown }[]>`
    SELECT p.code, coalesce(p."choiceRule", c."choiceRule") AS "choiceRule"
    FROM "Program" p JOIN "Cycle" c ON c.id = p."cycleId"
    WHERE c.id = ${cycleId} AND p.code = ANY(${codes}::text[])
      AND coalesce(p."choiceRule", c."choiceRule") ->> 'method' = 'rule'
      AND (EXISTS (
        SELECT FROM "ProgramOutcome" WHERE "runId" = ${runId} AND "programCode" = p.code AND (
          cutoffs -> 'tierLeftOut' IS NOT NULL OR cutoffs #> '{kinds,0,held}' >= cutoffs #> '{kinds,0,seats}')
      ) OR (SELECT count(*) FROM "Placement" WHERE "runId" = ${runId} AND "programCode" = p.code)
        >= p.capacity + (
          SELECT coalesce(sum(seats), 0) FROM "SeatMove" WHERE "runId" = ${runId} AND "toCode" = p.code))`;
  const rules = new Map(
    full
      .map((program) => [program.code, choiceRuleOf(program, program)] as const)
      .filter(([, rule]) => scoreTermsOf(rule).length > 0),
  );
  if (rules.size === 0) return new Map();
  const keys = [...new Set([...rules.values()].flatMap(fieldsOf))];
  const values = pickValues(Prisma.sql`a."fieldValues" || coalesce(x."fieldValues", '{}')`, keys);
  const [{ json }] = await db.$queryRaw<{ json: string }[]>`
    SELECT coalesce(json_agg(json_build_array(code, "reservedFor", "values")), '[]')::text AS json FROM (
      SELECT DISTINCT p.code, r."reservedFor", ${values} AS "values"
      FROM "Program" p
      JOIN "Placement" r ON r."runId" = ${runId} AND r."programCode" = p.code
      JOIN "Applicant" a ON a."cycleId" = ${cycleId} AND a.code = r."applicantCode"
      LEFT JOIN "Application" x ON x."applicantId" = a.id AND x."programId" = p.id
      WHERE p."cycleId" = ${cycleId} AND p.code = ANY(${[...rules.keys()]}::text[])
    ) placed`;
  const cutoffs = new Map<string, Map<string | null, Cutoff>>();
  for (const [code, trait, own] of JSON.parse(json) as [string, string | null, FieldValues][]) {
    const kinds = cutoffs.get(code) ?? new Map<string | null, Cutoff>();
    cutoffs.set(code, kinds);
    const [rule, last] = [rules.get(code), kinds.get(trait)];
    if (!rule) continue;
    const standing = standingOf(rule, own);
    if (last && compareStandings(standing, last) <= 0) continue;
    kinds.set(trait, { ...standing, shown: standing.score && shownScore(rule, standing.score) });
  }
  return cutoffs;
}
