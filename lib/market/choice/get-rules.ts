import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { isLowestFirst } from "@/lib/core/fields/apply-rule";
import { choiceRule, scoreTermsOf, type ChoiceRule } from "@/lib/core/fields/choice-rule";
import { describeRule, type RuleInWords } from "@/lib/core/fields/describe-rule";
import type { ShownField } from "@/lib/core/fields/field-access";
import { withSharers } from "@/lib/market/rankings/shared-list";
import { db, Prisma } from "@/lib/platform/database";
import { admitToRule, whyRuleIsLocked, type RuleRequest } from "./admit-to-rule";

/** What the builder starts from. */
export interface EditableRule {
  cycleId: string;
  programId?: string;
  isOpen: boolean;
  fields: ShownField[];
  /** `null` for a program that follows the default. */
  rule: ChoiceRule | null;
  minimumScore: string | null;
  /** The rule in force, to start an own one from. */
  inForce: ChoiceRule;
  isDefaultLowestFirst: boolean;
  /** How many submitted lists a rule would take the place of. */
  submittedLists: number;
  /** A change is for all the institution's programs, which have one list. */
  isShared: boolean;
}

export interface RuleView {
  /** The program's. */
  name?: string;
  inWords: RuleInWords;
  defaultInWords: RuleInWords;
  /** The one or the other. */
  whyLocked: string | null;
  editable: EditableRule | null;
}

export async function getRule(request: RuleRequest): Promise<RuleView> {
  const { actor, cycleId, programId } = request;
  const admitted = await admitToRule(db, request);
  const { cycle, program, selection, fields } = admitted;
  const whyLocked = await whyRuleIsLocked(db, actor, admitted);
  const byDefault = { rule: choiceRule.parse(cycle.choiceRule), minimumScore: null };
  const view = {
    name: program?.name,
    inWords: describeRule(selection, fields),
    defaultInWords: describeRule(byDefault, fields),
    whyLocked,
  };
  if (whyLocked) return { ...view, editable: null };
  const sharers = programId ? await withSharers(db, programId) : [];
  const [{ submittedLists }] = await db.$queryRaw<{ submittedLists: number }[]>`
    SELECT count(l."submittedAt")::int AS "submittedLists"
    FROM "Program" p JOIN "RankingList" l ON l."programId" = p.id
    WHERE p."cycleId" = ${cycleId} AND ${programId ? Prisma.sql`p.id = ANY(${sharers}::text[])` : Prisma.sql`p."choiceRule" IS NULL`}`;
  const editable = {
    cycleId,
    programId,
    isOpen: cycle.state === "open",
    fields,
    rule: program?.choiceRule === null ? null : selection.rule,
    minimumScore: selection.minimumScore,
    inForce: selection.rule,
    isDefaultLowestFirst: isLowestFirst(scoreTermsOf(byDefault.rule)),
    submittedLists,
    isShared: sharers.length > 1,
  };
  return { ...view, editable };
}

export interface ProgramRule {
  programId: string;
  code: string;
  name: string;
  institution: string;
  rule: ChoiceRule | null;
  minimumScore: string | null;
}

export async function listRules(
  request: CycleRequest,
): Promise<{ default: ChoiceRule; programs: ProgramRule[] }> {
  const cycle = await getCycle(request);
  return {
    default: choiceRule.parse(cycle.choiceRule),
    programs: await db.$queryRaw`
      SELECT p.id AS "programId", p.code, p.name, i.name AS institution,
        p."choiceRule" AS rule, p."minimumScore"
      FROM "Program" p JOIN "Institution" i ON i.id = p."institutionId"
      WHERE p."cycleId" = ${cycle.id} ORDER BY p.name, p.code`,
  };
}
