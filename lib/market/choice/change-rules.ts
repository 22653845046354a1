import { z } from "zod";
import { managedBy } from "@/lib/core/access";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { choiceRule, decimal, type ChoiceRule } from "@/lib/core/fields/choice-rule";
import { readShownFields } from "@/lib/core/fields/read-fields";
import { withoutNewFaults } from "@/lib/market/seats/find-faults";
import { transaction } from "@/lib/platform/database";
import { found, UserError } from "@/lib/platform/errors";
import { checkbox, optionalText, requiredText } from "@/lib/platform/fields";
import { admitToRule, whyRuleIsLocked } from "./admit-to-rule";
import { storeRules, type RuleChanges } from "./store-rules";

export const ruleChanges = z.strictObject({
  default: choiceRule.optional(),
  programs: z
    .array(
      z.strictObject({
        id: requiredText(1000),
        rule: choiceRule.nullable().optional().describe("null for the cycle's default."),
        minimumScore: decimal.nullable().optional(),
      }),
    )
    .max(20_000)
    .optional(),
  reason: optionalText(300).optional().describe("Needed in an open cycle. Participants read it."),
  setAsideLists: checkbox.describe("Needed where a rule takes the place of a submitted list."),
});

/** The office changes the default rule and any programs' own, all or nothing. */
export async function changeChoiceRules(request: CycleRequest & RuleChanges): Promise<void> {
  const { actor, cycleId } = request;
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    const cycle = await lockCycle(tx, cycleId, BEFORE_CLOSING, "exclusive");
    const fields = await readShownFields(tx, cycleId, "office");
    await withoutNewFaults(tx, cycleId, () => storeRules(tx, { actor, cycle, fields }, request));
  });
}

/** The office or a director changes one program's. A `null` rule is the cycle's default. */
export function changeProgramRule(
  request: CycleRequest &
    Pick<RuleChanges, "reason" | "setAsideLists"> & {
      programId: string;
      rule: ChoiceRule | null;
      minimumScore: string | null;
    },
): Promise<void> {
  const { actor, cycleId, programId, rule, minimumScore, reason, setAsideLists } = request;
  return transaction(async (tx) => {
    const where = { id: programId, cycleId, institution: managedBy(actor) };
    const { code, institutionId } = found(await tx.program.findFirst({ where }));
    await lockCycle(tx, cycleId, BEFORE_CLOSING, "exclusive");
    const admitted = await admitToRule(tx, request, "change");
    const refusal = await whyRuleIsLocked(tx, actor, admitted);
    if (refusal) throw new UserError(refusal);
    // Programs with one list have one rule, though each keeps its own minimum score.
    const siblings = await tx.program.findMany({
      where: { institutionId, institution: { oneList: true }, id: { not: programId } },
    });
    for (const { id, name } of siblings) {
      const locked = await whyRuleIsLocked(
        tx,
        actor,
        await admitToRule(tx, { actor, cycleId, programId: id }, "change"),
      );
      if (locked) throw new UserError(`“${name}” shares this rule. ${locked}`);
    }
    const programs = [
      { id: code, rule, minimumScore },
      ...siblings.map((each) => ({ id: each.code, rule })),
    ];
    await withoutNewFaults(tx, cycleId, () =>
      storeRules(tx, { ...admitted, actor }, { programs, reason, setAsideLists }),
    );
  });
}
