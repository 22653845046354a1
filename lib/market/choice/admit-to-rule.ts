import type { Cycle, Program } from "@/generated/prisma/client";
import { managedBy, visibleTo } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { authorise, may, type Need, READ_ONLY } from "@/lib/core/authorise";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { readsOnly, selectionOf, type Selection } from "@/lib/core/fields/choice-rule";
import type { ShownField } from "@/lib/core/fields/field-access";
import { readShownFields } from "@/lib/core/fields/read-fields";
import type { Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

/** A program's rule, or without `programId` the cycle's default, which is the office's alone. */
export interface RuleRequest {
  actor: Actor;
  cycleId: string;
  programId?: string;
}

export interface AdmittedRule {
  cycle: Cycle;
  program: (Program & { institution: { name: string } }) | null;
  /** As stored. It may name hidden fields, so it reaches a page only through `describeRule`. */
  selection: Selection;
  /** Those that the actor sees. */
  fields: ShownField[];
}

export async function admitToRule(
  tx: Transaction,
  request: RuleRequest,
  need: Need = "read",
): Promise<AdmittedRule> {
  const { actor, cycleId, programId: id } = request;
  if (!id) authorise(actor, need, cycleId);
  const where = { id, cycleId, institution: visibleTo(actor) };
  const program = id
    ? found(
        await tx.program.findFirst({ where, include: { institution: { select: { name: true } } } }),
      )
    : null;
  const cycle = found(await tx.cycle.findUnique({ where: { id: cycleId } }));
  return {
    cycle,
    program,
    selection: selectionOf(program ?? { choiceRule: null, minimumScore: null }, cycle),
    fields: await readShownFields(tx, cycleId, may(actor, need, cycleId) ? "office" : "program"),
  };
}

/** Why the actor may not change a rule that they may read, or `null` if they may. */
export async function whyRuleIsLocked(
  tx: Transaction,
  actor: Actor,
  { cycle, program, selection, fields }: AdmittedRule,
): Promise<string | null> {
  if (!isBeforeClosing(cycle)) return "This cycle has closed.";
  if (may(actor, "change", cycle.id)) return null;
  if (!program) return READ_ONLY;
  const { id: programId, institutionId: id } = program;
  if ((await tx.institution.count({ where: { id, ...managedBy(actor) } })) === 0) {
    return may(actor, "read", cycle.id)
      ? READ_ONLY
      : "Only a director or the office can change this.";
  }
  if (!readsOnly(selection.rule, fields)) {
    return "This rule uses something that only the office sees, so only the office can change it.";
  }
  // Otherwise a director could fit the rule to the people, after promising them another.
  const isPromised = cycle.state === "open" && selection.rule.method !== "hand";
  return isPromised && (await tx.application.findFirst({ where: { programId } }))
    ? "People have applied under this rule, so only the office can change it."
    : null;
}
