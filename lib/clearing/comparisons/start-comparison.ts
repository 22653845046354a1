import type { z } from "zod";
import { CycleState } from "@/generated/prisma/enums";
import { freezeMarket } from "@/lib/clearing/runs/freeze-market";
import { runRulesOf } from "@/lib/clearing/runs/run-options";
import { requireAdministrator, type Actor } from "@/lib/core/actor";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { recordEvent } from "@/lib/core/events/record-event";
import { faultsInWords, findFaults } from "@/lib/market/seats/find-faults";
import { planTrials, type TrialRules } from "@/lib/matching/comparison/trial";
import { indexMarket } from "@/lib/matching/index-market";
import { drawSeed } from "@/lib/matching/lottery/lottery";
import { defaultMechanism } from "@/lib/matching/mechanisms";
import { suitableMechanisms } from "@/lib/matching/settings";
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
    const faults = await findFaults(tx, cycleId);
    if (faults.length > 0) throw new UserError(faultsInWords(faults));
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
    const suitable = suitableMechanisms(indexMarket(market), rules);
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
