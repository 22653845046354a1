import { z } from "zod";
import { shownScore, standingOf, tiersByStanding } from "@/lib/core/fields/apply-rule";
import { ruleFault } from "@/lib/core/fields/check-rule";
import {
  choiceRule,
  decimal,
  fieldsOf,
  readsOnly,
  scoreTermsOf,
  type ChoiceRule,
} from "@/lib/core/fields/choice-rule";
import { pickValues } from "@/lib/core/fields/rule-sql";
import { programName } from "@/lib/core/names";
import { db, Prisma } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { rowId } from "@/lib/platform/fields";
import { tableOf } from "@/lib/platform/tables/in-memory";
import type { TablePage } from "@/lib/platform/tables/table";
import { tableQuery, type TableQuery } from "@/lib/platform/tables/table-query";
import { admitToRule, type AdmittedRule, type RuleRequest } from "./admit-to-rule";
import { orderColumns, type OrderRow, type OrderShape } from "./order-table";

export const previewOrderInput = z.object({
  cycleId: rowId,
  programId: rowId.optional(),
  /** What to try in place of the stored rule. A `null` rule is the cycle's default. */
  draft: z.object({ rule: choiceRule.nullable(), minimumScore: decimal.nullable() }).optional(),
});

export interface OrderPreview extends OrderShape {
  status: "ok";
  /** The program whose applicants these are, where none was asked for. */
  example?: string;
  /** The counts that follow, and the rows, are of the `examined` alone. */
  total: number;
  examined: number;
  ineligible: number;
  withoutScore: number;
  /** Without its columns, which `orderColumns` makes again. */
  page: Omit<TablePage<OrderRow>, "columns"> & { columns?: undefined };
}

/** Every keystroke asks again, so the people and the sums are both bounded. */
const MOST = { people: 5000, operations: 50_000 };

function peopleWithinBounds(rule: ChoiceRule): number {
  const criteria = rule.method === "rule" ? rule.criteria : [];
  const terms = criteria.flatMap((each): unknown[] => (each.kind === "sum" ? each.terms : [each]));
  return Math.min(MOST.people, Math.floor(MOST.operations / terms.length));
}

/** A default that reads applications has no one order, so it is tried on the largest program. */
async function exampleFor(
  { cycle, program, fields }: AdmittedRule,
  keys: string[],
): Promise<{ id: string; name: string; institution: { name: string } } | null> {
  if (
    program ||
    !fields.some((each) => each.subject === "application" && keys.includes(each.key))
  ) {
    return null;
  }
  return db.program.findFirst({
    where: { cycleId: cycle.id, withdrawnAt: null, applications: { some: {} } },
    orderBy: [{ capacity: "desc" }, { code: "asc" }],
    select: { id: true, name: true, institution: { select: { name: true } } },
  });
}

/** The order that a rule gives now. It is "hidden" from whoever does not see all that it reads. */
export async function previewOrder(
  request: RuleRequest & z.infer<typeof previewOrderInput> & { query?: TableQuery },
): Promise<OrderPreview | { status: "hidden" }> {
  const { cycleId, draft, query = tableQuery({}) } = request;
  const admitted = await admitToRule(db, request);
  const { cycle, fields, selection } = admitted;
  const fault = draft?.rule && ruleFault(draft.rule, fields);
  if (fault) throw new UserError(fault);
  const rule = draft ? choiceRule.parse(draft.rule ?? cycle.choiceRule) : selection.rule;
  if (!readsOnly(rule, fields)) return { status: "hidden" };
  const { minimumScore } = draft ?? selection;
  const terms = scoreTermsOf(rule);
  const hasScore = terms.length > 0;
  if (minimumScore !== null && !hasScore) {
    throw new UserError("A minimum score needs a rule with a score.");
  }

  const keys = fieldsOf(rule);
  const example = await exampleFor(admitted, keys);
  const programId = (admitted.program ?? example)?.id;
  const pool = programId
    ? Prisma.sql`SELECT a.code, a.name, a."fieldValues" || x."fieldValues" AS stored
        FROM "Application" x JOIN "Applicant" a ON a.id = x."applicantId"
        WHERE x."programId" = ${programId} AND a."withdrawnAt" IS NULL`
    : Prisma.sql`SELECT code, name, "fieldValues" AS stored FROM "Applicant"
        WHERE "cycleId" = ${cycleId} AND "withdrawnAt" IS NULL`;
  const [people, [{ total }]] = await Promise.all([
    db.$queryRaw<Pick<OrderRow, "code" | "name" | "values">[]>`
      SELECT code, name, ${pickValues(Prisma.sql`stored`, keys)} AS "values"
      FROM (${pool} ORDER BY code LIMIT ${peopleWithinBounds(rule)}) pool`,
    db.$queryRaw<{ total: number }[]>`SELECT count(*)::int AS total FROM (${pool}) pool`,
  ]);

  const candidates = people.map((each) => ({ ...each, standing: standingOf(rule, each.values) }));
  const places = new Map<string, Pick<OrderRow, "position" | "isTied">>();
  const eligible = tiersByStanding(candidates, minimumScore).flatMap((tier) => {
    const place = { position: places.size + 1, isTied: tier.length > 1 };
    for (const { code } of tier) places.set(code, place);
    return tier;
  });
  const rows = [...eligible, ...candidates.filter(({ code }) => !places.has(code))].map(
    ({ standing, ...person }): OrderRow => ({
      ...person,
      score: standing.score && shownScore(rule, standing.score),
      ...(places.get(person.code) ?? { position: null, isTied: false }),
    }),
  );
  const shape = {
    fields: fields.filter(({ key }) => keys.includes(key)),
    hasTotal: terms.length > 1 || terms.some(({ weight }) => Math.abs(Number(weight)) !== 1),
  };
  const table = {
    columns: orderColumns(shape),
    key: ({ code }: OrderRow) => code,
    text: ({ name, code }: OrderRow) => `${name} ${code}`,
  };
  return {
    ...shape,
    status: "ok",
    example: example ? programName(example) : undefined,
    total,
    examined: rows.length,
    ineligible: rows.length - eligible.length,
    withoutScore: hasScore ? rows.filter(({ score }) => score === null).length : 0,
    page: { ...tableOf(table, rows, query), columns: undefined },
  };
}
