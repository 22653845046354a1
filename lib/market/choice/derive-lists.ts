import { choiceRule, fieldsOf } from "@/lib/core/fields/choice-rule";
import { GOES_BY_RULE, pickValues } from "@/lib/core/fields/rule-sql";
import { Prisma, type Transaction } from "@/lib/platform/database";
import { listsFrom, type RuleData, type RuledProgram } from "./ruled-programs";

/** What the lists of a cycle's ruled programs follow from, or one program's. */
export async function readRuleData(
  tx: Transaction,
  cycleId: string,
  programId: string | null = null,
): Promise<RuleData> {
  const ruled = Prisma.sql`
    SELECT p.id, p.code, coalesce(p."choiceRule", c."choiceRule") AS rule, p."minimumScore"
    FROM "Program" p JOIN "Cycle" c ON c.id = p."cycleId"
    WHERE c.id = ${cycleId} AND ${GOES_BY_RULE}
      ${programId ? Prisma.sql`AND p.id = ${programId}` : Prisma.empty}`;
  const rules = await tx.$queryRaw<{ rule: unknown }[]>`SELECT DISTINCT rule FROM (${ruled}) ruled`;
  if (rules.length === 0) return { programs: [], people: [] };
  const keys = [...new Set(rules.flatMap((row) => fieldsOf(choiceRule.parse(row.rule))))];
  const hasApplied = programId
    ? Prisma.sql`id IN (SELECT "applicantId" FROM "Application" WHERE "programId" = ${programId})`
    : Prisma.sql`true`;
  // One statement, so that the positions hold even while people are being added.
  const [json] = await tx.$queryRaw<Record<keyof RuleData, string>[]>`
    WITH person AS MATERIALIZED (
      SELECT id, code, ${pickValues(Prisma.sql`"fieldValues"`, keys)} AS "values",
        (row_number() OVER (ORDER BY code COLLATE "C") - 1)::int AS at
      FROM "Applicant" WHERE "cycleId" = ${cycleId} AND "withdrawnAt" IS NULL AND ${hasApplied}
    ), applied AS (
      SELECT x."programId" AS id, array_agg(at) AS applicants,
        json_object_agg(at, x."fieldValues") FILTER (WHERE x."fieldValues" <> '{}') AS own
      FROM "Application" x JOIN person ON person.id = x."applicantId"
      ${programId ? Prisma.sql`WHERE x."programId" = ${programId}` : Prisma.empty}
      GROUP BY 1
    )
    SELECT (
      SELECT coalesce(json_agg(program), '[]')::text FROM (
        SELECT code, rule, "minimumScore", coalesce(applicants, '{}') AS applicants,
          coalesce(own, '{}') AS "ownValues"
        FROM (${ruled}) ruled LEFT JOIN applied USING (id)) program
    ) AS programs, (
      SELECT coalesce(json_agg(json_build_object('code', code, 'values', "values") ORDER BY at), '[]')::text
      FROM person
    ) AS people`;
  const programs: RuledProgram[] = JSON.parse(json.programs);
  return {
    programs: programs.map((program) => ({ ...program, rule: choiceRule.parse(program.rule) })),
    people: JSON.parse(json.people),
  };
}

/**
 * The list of each program that does not rank by hand, by code, as its rule makes it now. They are
 * never stored before closing, so a late applicant or a corrected score cannot leave one stale.
 */
export async function deriveLists(
  ...which: Parameters<typeof readRuleData>
): Promise<Map<string, string[][]>> {
  return listsFrom(await readRuleData(...which));
}
