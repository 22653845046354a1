import { randomBytes } from "node:crypto";
import type { Cycle } from "@/generated/prisma/client";
import { administratorsOf } from "@/lib/core/authorise";
import { seedCommitmentOf } from "@/lib/formats/proofs/seed";
import type { Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";

/** Refuses to lock in a safeguard that nobody could satisfy. */
export async function requireSecondAdministrator(tx: Transaction, cycle: Cycle): Promise<void> {
  if (cycle.secondApproval && (await tx.user.count({ where: administratorsOf(cycle.id) })) < 2) {
    throw new UserError(
      `Publishing needs a second administrator. Add one before you ${cycle.importsOnly ? "run the match" : "open"}.`,
    );
  }
}

/** Draws the cycle's one secret. */
export async function commitOpening(
  tx: Transaction,
  cycle: Cycle,
): Promise<{ seed: string; commitment: string }> {
  await requireSecondAdministrator(tx, cycle);
  const seed = cycle.seed ?? randomBytes(32).toString("hex");
  return { seed, commitment: seedCommitmentOf({ secret: seed, source: cycle.lotterySource }) };
}
