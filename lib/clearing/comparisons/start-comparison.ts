import type { z } from "zod";
import { CycleState } from "@/generated/prisma/enums";
import { freezeMarket } from "@/lib/clearing/runs/freeze-market";
import { runRulesOf } from "@/lib/clearing/runs/run-options";
import { requireAdministrator, type Actor } from "@/lib/core/actor";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { recordEvent } from "@/lib/core/events/record-event";
import { planTrials, type TrialRules } from "@/lib/matching/comparison/trial";
import { featuresOf, mechanismsFor } from "@/lib/matching/features";
import { indexMarket } from "@/lib/matching/index-market";
import { drawSeed } from "@/lib/matching/lottery/lottery";
import { cycleMechanismNames, defaultMechanism } from "@/lib/matching/mechanisms";
import { transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { wholeNumber } from "@/lib/platform/fields";
import { queueTrials } from "./queue-trials";

export const startComparisonInput = cycleReference.extend({ draws: wholeNumber(1, 200) });

/** Replaces the cycle's last comparison with one of the lists as they are now. */
export async function startComparison(
  request: z.infer<typeof startComparisonInput> & { actor: Actor },
): Promise<void> {
  const { actor, cycleId, draws } = request;
  requireAdministrator(actor);
  await transaction(async (tx) => {
    const cycle = await lockCycle(tx, cycleId, Object.values(CycleState), "exclusive");
    const market = await freezeMarket(tx, cycleId);
    const sides = [[...market.applicants, ...(market.couples ?? [])], market.programs];
    if (!sides.every((side) => side.some((one) => one.ranking.length))) {
      throw new UserError("There is nothing to compare until both sides have submitted lists.");
    }
    const { criterion, lotteryPerProgram, effort } = runRulesOf(cycle);
    const rules = {
      baseline: defaultMechanism,
      seed: drawSeed(),
      criterion,
      lotteryPerProgram,
      effort,
    } satisfies TrialRules;
    const able = mechanismsFor(featuresOf(indexMarket(market)));
    const suitable = cycleMechanismNames.filter((name) => able.includes(name));
    const trials = { createMany: { data: planTrials({ mechanisms: suitable, draws }) } };
    await tx.comparison.deleteMany({ where: { cycleId } });
    await tx.comparison.create({
      data: { cycleId, market: JSON.stringify(market), rules, trials },
      select: { id: true },
    });
    await recordEvent(tx, { actor, cycleId, action: "comparison.started", details: { draws } });
  });
  await queueTrials();
}
