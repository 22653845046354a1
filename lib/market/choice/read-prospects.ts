import { choiceRule, type Selection } from "@/lib/core/fields/choice-rule";
import { whyIneligible } from "@/lib/core/fields/describe-rule";
import { valuesOf, type ShownField } from "@/lib/core/fields/field-access";
import type { FieldValues } from "@/lib/core/fields/field-values";
import { readShownFields } from "@/lib/core/fields/read-fields";
import { GOES_BY_RULE } from "@/lib/core/fields/rule-sql";
import type { Candidate } from "@/lib/market/rankings/list-state";
import { PLANNED_ONCE, type Transaction } from "@/lib/platform/database";

/** What an applicant has to go on at one program. */
export interface Prospect {
  /** As stored. It may name hidden fields, so it reaches a page only through `describeRule`. */
  selection: Selection;
  /** Those that the applicant sees, with their values. */
  fields: ShownField[];
  values: FieldValues;
}

interface Row {
  code: string;
  choiceRule: unknown;
  minimumScore: string | null;
  ofApplication: FieldValues | null;
}

/** By program code. The caller has made sure that the applicant is the actor. */
export async function readProspects(
  tx: Transaction,
  { id, cycleId }: { id: string; cycleId: string },
  codes: readonly string[],
): Promise<Map<string, Prospect>> {
  const rows = await tx.$queryRaw<Row[]>`${PLANNED_ONCE}
    SELECT p.code, p."choiceRule", p."minimumScore", x."fieldValues" AS "ofApplication"
    FROM "Program" p LEFT JOIN "Application" x ON x."applicantId" = ${id} AND x."programId" = p.id
    WHERE p."cycleId" = ${cycleId} AND p.code = ANY(${codes}::text[]) AND ${GOES_BY_RULE}`;
  if (rows.length === 0) return new Map();
  const fields = await readShownFields(tx, cycleId, "applicant");
  const { fieldValues, cycle } = await tx.applicant.findUniqueOrThrow({
    where: { id },
    select: { fieldValues: true, cycle: { select: { choiceRule: true } } },
  });
  const byDefault = choiceRule.parse(cycle.choiceRule);
  return new Map(
    rows.map(({ code, minimumScore, ofApplication, ...own }) => {
      const rule = own.choiceRule ? choiceRule.parse(own.choiceRule) : byDefault;
      const values = valuesOf(fields, fieldValues, ofApplication);
      return [code, { selection: { rule, minimumScore }, fields, values }];
    }),
  );
}

/** Why they are not eligible as things stand. A program that ranks by hand has no prospect. */
export function warningOf(prospect: Prospect | undefined): string | undefined {
  if (!prospect) return undefined;
  const { selection, fields, values } = prospect;
  return whyIneligible(selection, fields, values, { isEarly: true }).join(" ") || undefined;
}

/** An applicant's candidates, each marked if they are not eligible there. */
export async function withWarnings(
  tx: Transaction,
  { applicantId: id, cycleId }: { applicantId: string | null; cycleId: string },
  candidates: Candidate[],
): Promise<Candidate[]> {
  if (!id) return candidates;
  const codes = candidates.map((candidate) => candidate.id);
  const prospects = await readProspects(tx, { id, cycleId }, codes);
  return candidates.map((candidate) => {
    const ineligible = warningOf(prospects.get(candidate.id));
    return ineligible ? { ...candidate, ineligible } : candidate;
  });
}
