import type { Cycle } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import { cycleReference, type CycleRequest } from "@/lib/core/cycles/cycle-request";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { changesOf } from "@/lib/core/events/changes";
import { recordEvent } from "@/lib/core/events/record-event";
import { programName } from "@/lib/core/names";
import { NO_COUPLES, offerTerms, type OfferTerms } from "@/lib/core/offers/terms";
import { transaction, type Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";

export const setOffersInput = cycleReference.extend(offerTerms.shape);

export async function requireOffersPossible(tx: Transaction, cycle: Cycle): Promise<void> {
  if (cycle.allowCouples) throw new UserError(NO_COUPLES, "hasOffers");
  const donor = await tx.program.findFirst({
    where: { cycleId: cycle.id, revertsToId: { not: null } },
    include: { institution: true },
  });
  if (donor) {
    throw new UserError(
      `A cycle cannot have offers while “${programName(donor)}” passes its unfilled seats on: a wave could cost someone their place. Do without one of the two.`,
      "hasOffers",
    );
  }
}

export async function setOffers(request: CycleRequest & OfferTerms): Promise<void> {
  const { actor, cycleId, hasOffers, answerDays, silenceMeans } = request;
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    const before = await lockCycle(tx, cycleId, ["draft"], "exclusive");
    if (hasOffers) await requireOffersPossible(tx, before);
    const data = { hasOffers, answerDays, silenceMeans };
    await tx.cycle.update({ where: { id: cycleId }, data });
    const details = { changes: changesOf(before, data) };
    await recordEvent(tx, { actor, cycleId, action: "cycle.offers-changed", details });
  });
}
