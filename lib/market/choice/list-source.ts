import { choiceRuleOf, readsOnly } from "@/lib/core/fields/choice-rule";
import { readShownFields } from "@/lib/core/fields/read-fields";
import { programsOf } from "@/lib/market/rankings/shared-list";
import type { Transaction } from "@/lib/platform/database";

/** How a list is made. Under a `hidden-rule` its order would show staff what they may not see. */
export type ListSource = "hand" | "rule" | "hidden-rule";

export async function sourceOf(
  tx: Transaction,
  list: Parameters<typeof programsOf>[1],
): Promise<ListSource> {
  const [programId] = await programsOf(tx, list);
  if (!programId) return "hand";
  const program = await tx.program.findUniqueOrThrow({
    where: { id: programId },
    select: { cycleId: true, choiceRule: true, cycle: { select: { choiceRule: true } } },
  });
  const rule = choiceRuleOf(program, program.cycle);
  if (rule.method === "hand") return "hand";
  const fields = await readShownFields(tx, program.cycleId, "program");
  return readsOnly(rule, fields) ? "rule" : "hidden-rule";
}
