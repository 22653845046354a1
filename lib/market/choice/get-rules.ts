import { may } from "@/lib/core/authorise";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { orderOf } from "@/lib/core/fields/apply-rule";
import { choiceRule, type ChoiceRule } from "@/lib/core/fields/choice-rule";
import { describeRule, type RuleInWords } from "@/lib/core/fields/describe-rule";
import type { ShownField } from "@/lib/core/fields/field-access";
import { programName } from "@/lib/core/names";
import { withSharers } from "@/lib/market/rankings/shared-list";
import { mechanismOf } from "@/lib/matching/mechanisms";
import { db, Prisma } from "@/lib/platform/database";
import { admitToRule, whyRuleIsLocked, type RuleRequest } from "./admit-to-rule";

/** What the builder starts from. */
export interface EditableRule {
  cycleId: string;
  programId?: string;
  isOpen: boolean;
  /** Once a rule is saved and someone has applied, the actor can no longer change it. */
  isFinal: boolean;
  fields: ShownField[];
  /** `null` for a program that follows the default. */
  rule: ChoiceRule | null;
  minimumScore: string | null;
  /** The rule in force, to start an own one from. */
  inForce: ChoiceRule;
  /** What the builder needs to know of the default's score, which may read hidden fields. */
  defaultOrder: "highest" | "lowest" | null;
  /** The method's name, if it takes no order from programs. */
  unorderedBy: string | null;
  /** How many programs follow the default with a minimum score, which needs it to have a score. */
  minimums: number;
  /** How many submitted lists a rule would take the place of. */
  submittedLists: number;
  /** A change is for all the institution's programs, which have one list. */
  isShared: boolean;
}

export interface RuleView {
  /** The program's, with its institution's. */
  name?: string;
  inWords: RuleInWords;
  defaultInWords: RuleInWords;
  isClosed: boolean;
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
    name: program ? programName(program) : undefined,
    inWords: describeRule(selection, fields),
    defaultInWords: describeRule(byDefault, fields),
    isClosed: !isBeforeClosing(cycle),
    whyLocked,
  };
  if (whyLocked) return { ...view, editable: null };
  const sharers = programId ? await withSharers(db, programId) : [];
  const [{ submittedLists, minimums }] = await db.$queryRaw<
    Pick<EditableRule, "submittedLists" | "minimums">[]
  >`
    SELECT count(l."submittedAt")::int AS "submittedLists", count(p."minimumScore")::int AS minimums
    FROM "Program" p JOIN "RankingList" l ON l."programId" = p.id
    WHERE p."cycleId" = ${cycleId} AND ${programId ? Prisma.sql`p.id = ANY(${sharers}::text[])` : Prisma.sql`p."choiceRule" IS NULL`}`;
  const method = mechanismOf(cycle);
  const editable = {
    cycleId,
    programId,
    isOpen: cycle.state === "open",
    isFinal: cycle.state === "open" && !may(actor, "change", cycleId),
    fields,
    rule: program?.choiceRule === null ? null : selection.rule,
    minimumScore: selection.minimumScore,
    inForce: selection.rule,
    defaultOrder: orderOf(byDefault.rule),
    unorderedBy: method.programsRank ? null : method.label,
    minimums: programId ? 0 : minimums,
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
