import { pickValues } from "@/lib/core/fields/rule-sql";
import { choiceRule, fieldsOf } from "@/lib/core/fields/choice-rule";
import { Prisma, type Transaction } from "@/lib/platform/database";
import { listsFrom, parseRuleData, type RuleJson } from "./ruled-programs";

/**
 * What the lists of a cycle's ruled programs follow from, or one program's. It is read as JSON,
 * which at national size is several times as fast as rows, and cheap to hand to a thread.
 */
export async function readRuleJson(
  tx: Transaction,
  cycleId: string,
  programId: string | null = null,
): Promise<RuleJson> {
  const rule = Prisma.sql`coalesce(p."choiceRule", c."choiceRule")`;
  const ruled = Prisma.sql`"Program" p JOIN "Cycle" c ON c.id = p."cycleId"
    WHERE c.id = ${cycleId} AND ${rule} ->> 'method' <> 'hand' AND p.id = coalesce(${programId}, p.id)`;
  const rules = await tx.$queryRaw<{ rule: unknown }[]>`
    SELECT DISTINCT ${rule} AS rule FROM ${ruled}`;
  if (rules.length === 0) return { programs: "[]", values: "[]" };
  const keys = [...new Set(rules.flatMap((row) => fieldsOf(choiceRule.parse(row.rule))))];
  const [json] = await tx.$queryRaw<RuleJson[]>`
    SELECT (
      SELECT coalesce(json_agg(ruled), '[]')::text FROM (
        SELECT p.code, ${rule} AS rule, p."minimumScore", (
          SELECT coalesce(json_agg(
            json_build_array(a.code, nullif(x."fieldValues", '{}')) ORDER BY a.code COLLATE "C"), '[]')
          FROM "Application" x JOIN "Applicant" a ON a.id = x."applicantId"
          WHERE x."programId" = p.id AND a."withdrawnAt" IS NULL
        ) AS applications
        FROM ${ruled}) ruled
    ) AS programs, (
      SELECT coalesce(json_agg(
        json_build_array(code, ${pickValues(Prisma.sql`"fieldValues"`, keys)})), '[]')::text
      FROM "Applicant" WHERE "cycleId" = ${cycleId} AND ${
        programId
          ? Prisma.sql`id IN (SELECT "applicantId" FROM "Application" WHERE "programId" = ${programId})`
          : Prisma.sql`true`
      }
    ) AS "values"`;
  return json;
}

/**
 * The list of each program that does not rank by hand, by code, as its rule makes it now. They are
 * never stored before closing, so a late applicant or a corrected score cannot leave one stale.
 */
export async function deriveLists(
  ...which: Parameters<typeof readRuleJson>
): Promise<Map<string, string[][]>> {
  return listsFrom(parseRuleData(await readRuleJson(...which)));
}
