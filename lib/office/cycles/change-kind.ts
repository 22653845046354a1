import { isDeepStrictEqual } from "node:util";
import type { z } from "zod";
import type { Cycle, CycleKind } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import {
  cycleNature,
  cycleRules,
  requireCompatibleRules,
  requireRankingForSignUp,
  type CycleRules,
} from "@/lib/core/cycles/cycle-settings";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { PRESETS } from "@/lib/core/cycles/presets";
import { changesOf } from "@/lib/core/events/changes";
import { recordEvent } from "@/lib/core/events/record-event";
import { withoutNewFaults } from "@/lib/market/seats/find-faults";
import { Prisma, transaction, type Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";

export const changeKindInput = cycleReference.extend(cycleNature.shape);

/** The new kind's value for each rule that the office has left as the old kind set it. */
function untouchedRules(cycle: Cycle, kind: CycleKind): Partial<CycleRules> {
  const before = PRESETS[cycle.kind].rules;
  const rules = Object.entries(PRESETS[kind].rules) as [keyof CycleRules, unknown][];
  return Object.fromEntries(rules.filter(([rule]) => cycle[rule] === before[rule]));
}

/** Not one that the office made, nor one without which lists or minimum scores would not count. */
async function mayReplaceChoiceRule(tx: Transaction, cycle: Cycle): Promise<boolean> {
  if (!isDeepStrictEqual(cycle.choiceRule, PRESETS[cycle.kind].choiceRule)) return false;
  const relying = await tx.program.count({
    where: {
      cycleId: cycle.id,
      choiceRule: { equals: Prisma.DbNull },
      OR: [{ minimumScore: { not: null } }, { list: { submitted: { not: [] } } }],
    },
  });
  return relying === 0;
}

async function addFields(tx: Transaction, cycleId: string, kind: CycleKind): Promise<void> {
  for (const field of PRESETS[kind].fields) {
    const { type, label } = await tx.field.upsert({
      where: { cycleId_key: { cycleId, key: field.key } },
      create: { ...field, cycleId },
      update: {},
    });
    if (type !== field.type) {
      throw new UserError(
        `This kind needs a ${field.type} under the key “${field.key}”, which the field “${label}” has. Delete that field first.`,
        "kind",
      );
    }
  }
}

/** Corrects what a draft is, and says whether programs go on choosing as they did. */
export async function changeKind(
  request: z.infer<typeof changeKindInput> & { actor: Actor },
): Promise<{ keptChoiceRule: boolean }> {
  const { actor, cycleId, kind, importsOnly } = request;
  authorise(actor, "change", cycleId);
  return transaction(async (tx) => {
    const before = await lockCycle(tx, cycleId, ["draft"], "exclusive");
    if (before.openedAt && !importsOnly) {
      throw new UserError(
        "The office has seen this cycle's lottery at work, so it cannot be opened for ranking. Make a copy of it instead.",
        "importsOnly",
      );
    }
    const isNewKind = kind !== before.kind;
    const replaces = isNewKind && (await mayReplaceChoiceRule(tx, before));
    if (replaces) await addFields(tx, cycleId, kind);
    // The method must go on suiting how programs choose, and what the office has set.
    const keepsMethod =
      !replaces ||
      Boolean(before.objective ?? before.criterion) ||
      before.allowCouples ||
      before.lotteryPerProgram;
    const data = {
      kind,
      importsOnly,
      ...untouchedRules(before, kind),
      ...(keepsMethod && { mechanism: before.mechanism }),
      ...(replaces && { choiceRule: PRESETS[kind].choiceRule }),
      ...(importsOnly && { opensAt: null, applicationsCloseAt: null, closesAt: null }),
    };
    const cycle = await withoutNewFaults(tx, cycleId, () =>
      tx.cycle.update({ where: { id: cycleId }, data }),
    );
    requireRankingForSignUp(cycle);
    requireCompatibleRules(cycleRules.parse(cycle));
    const details = { changes: changesOf(before, data) };
    await recordEvent(tx, { actor, cycleId, action: "cycle.kind-changed", details });
    return { keptChoiceRule: isNewKind && !replaces };
  });
}
