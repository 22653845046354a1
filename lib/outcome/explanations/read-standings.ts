import type { Cycle } from "@/generated/prisma/client";
import { shownScore, standingOf } from "@/lib/core/fields/apply-rule";
import type { Selection } from "@/lib/core/fields/choice-rule";
import { describeRule } from "@/lib/core/fields/describe-rule";
import type { ShownField } from "@/lib/core/fields/field-access";
import type { FieldValues } from "@/lib/core/fields/field-values";
import type { Ranking } from "@/lib/matching/market";
import { db } from "@/lib/platform/database";

/** Where someone stands on a program's list. Those who tie share a position, which is from 1. */
export interface ListStanding {
  position: number;
  tiedWith: number;
  /** As people know it. */
  score: string | null;
}

export interface Comparison {
  /** `null` if the program did not rank them. */
  own: ListStanding | null;
  /** The lowest of those they are compared with. */
  last: ListStanding | null;
  /** The first step of the program's rule on which the two differ, if it has several. */
  decidedBy?: string;
}

export interface Chooser {
  code: string;
  ranking: Ranking;
  selection: Selection;
}

/** An applicant's values and their application's, together. */
export async function readValuesAt(
  cycle: Pick<Cycle, "id">,
  applicant: string,
  program: string,
): Promise<FieldValues> {
  const [{ values }] = await db.$queryRaw<{ values: FieldValues }[]>`
    SELECT a."fieldValues" || coalesce(x."fieldValues", '{}') AS "values"
    FROM "Applicant" a JOIN "Program" p ON p."cycleId" = ${cycle.id} AND p.code = ${program}
    LEFT JOIN "Application" x ON x."applicantId" = a.id AND x."programId" = p.id
    WHERE a."cycleId" = ${cycle.id} AND a.code = ${applicant}`;
  return values;
}

/**
 * One applicant against the lowest of `others`, on a program's frozen list. Values and rules cannot
 * change after closing, so the scores are those of the run.
 */
export async function compareAt(
  { cycle, fields }: { cycle: Cycle; fields: readonly ShownField[] },
  { code, ranking, selection }: Chooser,
  applicant: string,
  others: readonly string[],
): Promise<Comparison> {
  const { rule } = selection;
  const rivals = new Set(others);
  const lowest = ranking.flat().findLast((each) => rivals.has(each));
  const [own, last] = await Promise.all(
    [applicant, lowest].map(async (person) => {
      const tier = ranking.findIndex((members) => person !== undefined && members.includes(person));
      if (person === undefined || tier < 0) return null;
      const values = rule.method === "rule" ? await readValuesAt(cycle, person, code) : {};
      const { figures, score } = standingOf(rule, values);
      const standing = {
        position: ranking.slice(0, tier).reduce((count, above) => count + above.length, 1),
        tiedWith: ranking[tier].length - 1,
        score: score && shownScore(rule, score),
      };
      return { figures, standing };
    }),
  );
  const differs =
    own && last ? own.figures.findIndex(({ exact }, at) => exact !== last.figures[at].exact) : -1;
  const hasSteps = rule.method === "rule" && rule.criteria.length > 1;
  return {
    own: own && own.standing,
    last: last && last.standing,
    ...(differs >= 0 && hasSteps && { decidedBy: describeRule(selection, fields).order[differs] }),
  };
}
