import type { Institution } from "@/generated/prisma/client";
import { managedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import type { Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

/** Takes an institution that the actor manages for a change, which closing then waits for. */
export async function lockInstitution(
  tx: Transaction,
  actor: Actor,
  institutionId: string,
): Promise<Institution> {
  const institution = found(
    await tx.institution.findFirst({ where: { id: institutionId, ...managedBy(actor) } }),
  );
  await lockCycle(tx, institution.cycleId, BEFORE_CLOSING);
  return institution;
}
