import { standingOf, tiersByStanding, type Standing } from "@/lib/core/fields/apply-rule";
import { choiceRule } from "@/lib/core/fields/choice-rule";
import type { FieldValues } from "@/lib/core/fields/field-values";
import type { Transaction } from "@/lib/platform/database";

interface RuledProgram {
  code: string;
  rule: unknown;
  minimumScore: string | null;
  /** Each applicant's code, and the application's own values if it has any. */
  applications: [string, FieldValues | null][];
}

/** As one JSON value: at national size that is several times as fast as rows. */
async function readRuledPrograms(tx: Transaction, cycleId: string): Promise<RuledProgram[]> {
  const [{ json }] = await tx.$queryRaw<{ json: string }[]>`
    SELECT coalesce(json_agg(ruled), '[]')::text AS json FROM (
      SELECT p.code, coalesce(p."choiceRule", c."choiceRule") AS rule, p."minimumScore", (
        SELECT coalesce(json_agg(
          json_build_array(a.code, nullif(x."fieldValues", '{}')) ORDER BY a.code COLLATE "C"), '[]')
        FROM "Application" x JOIN "Applicant" a ON a.id = x."applicantId"
        WHERE x."programId" = p.id AND a."withdrawnAt" IS NULL
      ) AS applications
      FROM "Program" p JOIN "Cycle" c ON c.id = p."cycleId"
      WHERE c.id = ${cycleId} AND coalesce(p."choiceRule", c."choiceRule") ->> 'method' <> 'hand'
    ) ruled`;
  return JSON.parse(json);
}

async function readValues(tx: Transaction, cycleId: string): Promise<Map<string, FieldValues>> {
  const [{ json }] = await tx.$queryRaw<{ json: string }[]>`
    SELECT coalesce(json_agg(json_build_array(code, "fieldValues")), '[]')::text AS json
    FROM "Applicant" WHERE "cycleId" = ${cycleId}`;
  return new Map(JSON.parse(json));
}

/**
 * The list of each program that does not rank by hand, by code, as its rule makes it now. They are
 * never stored before closing, so a late applicant or a corrected score cannot leave one stale.
 */
export async function deriveLists(
  tx: Transaction,
  cycleId: string,
): Promise<Map<string, string[][]>> {
  const programs = await readRuledPrograms(tx, cycleId);
  if (programs.length === 0) return new Map();
  const values = await readValues(tx, cycleId);
  // Most programs share a rule, under which an applicant stands the same at each.
  const standingsByRule = new Map<string, Map<string, Standing>>();
  return new Map(
    programs.map(({ code, minimumScore, applications, ...program }) => {
      const rule = choiceRule.parse(program.rule);
      const known = standingsByRule.get(JSON.stringify(rule)) ?? new Map<string, Standing>();
      standingsByRule.set(JSON.stringify(rule), known);
      const candidates = applications.map(([id, own]) => {
        if (own) return { id, standing: standingOf(rule, { ...values.get(id), ...own }) };
        const standing = known.get(id) ?? standingOf(rule, values.get(id) ?? {});
        known.set(id, standing);
        return { id, standing };
      });
      const tiers = tiersByStanding(candidates, minimumScore);
      return [code, tiers.map((tier) => tier.map(({ id }) => id))];
    }),
  );
}
