import type { z } from "zod";
import type { CycleState } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import { cycleReference, type CycleRequest } from "@/lib/core/cycles/cycle-request";
import {
  cycleDetails,
  cycleRules,
  requireRankingForSignUp,
  type CycleRules,
} from "@/lib/core/cycles/cycle-settings";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { storeSettings } from "@/lib/core/cycles/store-settings";
import { NO_COUPLES } from "@/lib/core/offers/terms";
import { withoutNewFaults } from "@/lib/market/seats/find-faults";
import { transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";

export const changeDetailsInput = cycleReference.extend(cycleDetails.shape);
export const changeRulesInput = cycleReference.extend(cycleRules.shape);

type Details = z.infer<typeof cycleDetails>;

async function change(
  { actor, cycleId, ...data }: CycleRequest & (Details | CycleRules),
  states: readonly CycleState[],
  action: "cycle.details-changed" | "cycle.rules-changed",
): Promise<void> {
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    const before = await lockCycle(tx, cycleId, states);
    await withoutNewFaults(tx, cycleId, () =>
      storeSettings(tx, { actor, cycle: before }, data, action),
    );
    const cycle = await tx.cycle.findUniqueOrThrow({ where: { id: cycleId } });
    if (cycle.previousRoundId && cycle.allowSignUp) {
      throw new UserError("Nobody can sign up for a later round.", "allowSignUp");
    }
    requireRankingForSignUp(cycle);
    if (cycle.hasOffers && cycle.allowCouples) throw new UserError(NO_COUPLES, "allowCouples");
    if (!cycle.allowCouples && (await tx.couple.count({ where: { cycleId } })) > 0) {
      throw new UserError("This cycle already has couples.", "allowCouples");
    }
  });
}

export function changeDetails(request: CycleRequest & Details): Promise<void> {
  return change(request, BEFORE_CLOSING, "cycle.details-changed");
}

export function changeRules(request: CycleRequest & CycleRules): Promise<void> {
  return change(request, ["draft"], "cycle.rules-changed");
}
