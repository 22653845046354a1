import type { Cycle } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import { cycleReference, type CycleRequest } from "@/lib/core/cycles/cycle-request";
import { laterRounds } from "@/lib/core/cycles/later-rounds";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { disclosureOf } from "@/lib/core/disclosure";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, UserError } from "@/lib/platform/errors";
import { requiredText } from "@/lib/platform/fields";

export const eraseCycleInput = cycleReference.extend({ confirmation: requiredText(200) });

/** Gives the rounds that would go. */
export async function requireErasable(tx: Transaction, cycle: Cycle): Promise<Cycle[]> {
  if (cycle.previousRoundId) {
    throw new ConflictError("Erase the first round instead, which erases this one too.");
  }
  const rounds = [cycle, ...(await laterRounds(tx, cycle.id))];
  if (rounds.some((round) => !round.abandonedAt && disclosureOf(round).shows !== "where")) {
    throw new ConflictError("Publish the places of every round before you erase this cycle.");
  }
  return rounds;
}

/**
 * Deletes a finished cycle with its rounds, people, lists and results, and the accounts that have
 * no other use. The audit log stays: it holds ids, which then lead to nobody.
 */
export async function eraseCycle(request: CycleRequest & { confirmation: string }): Promise<void> {
  const { actor, cycleId, confirmation } = request;
  authorise(actor, "change", cycleId);
  await transaction(
    async (tx) => {
      const cycle = await lockCycle(tx, cycleId, ["published", "abandoned"], "exclusive");
      const rounds = await requireErasable(tx, cycle);
      if (confirmation !== cycle.name) {
        throw new UserError("Type the cycle's name exactly as it is shown.", "confirmation");
      }
      const erased = { cycleId: { in: rounds.map(({ id }) => id) } };
      const staff = { institution: erased };
      const { count: accounts } = await tx.user.deleteMany({
        where: {
          isAdministrator: false,
          limitedTo: null,
          OR: [{ applicants: { some: erased } }, { staffRoles: { some: staff } }],
          applicants: { every: erased },
          staffRoles: { every: staff },
        },
      });
      await tx.cycle.delete({ where: { id: cycleId } });
      await recordEvent(tx, { actor, cycleId, action: "cycle.erased", details: { accounts } });
    },
    { timeoutMs: 10 * 60_000 },
  );
}
