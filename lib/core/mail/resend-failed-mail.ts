import { transaction, type Prisma } from "@/lib/platform/database";
import { authorise, INSTALLATION, may } from "../authorise";
import { recordEvent } from "../events/record-event";
import { NO_PAUSE } from "./mail-turn";
import type { OutboxRequest } from "./view-outbox";

/** Failed, and still whole. */
export const RESENDABLE: Prisma.OutboxMessageWhereInput = {
  failure: { not: null },
  OR: [{ dueAt: { not: null } }, { failedAt: { not: null } }],
};

/** Makes what failed due at once, and gives how many that is. Full access also ends any pause. */
export async function resendFailedMail({ actor, cycleId }: OutboxRequest): Promise<number> {
  authorise(actor, "change", cycleId ?? INSTALLATION);
  return transaction(async (tx) => {
    await tx.mailLog.updateMany({
      where: { cycleId, outbox: { some: RESENDABLE } },
      data: { state: "waiting", failure: null },
    });
    const { count } = await tx.outboxMessage.updateMany({
      where: { ...RESENDABLE, ...(cycleId && { log: { cycleId } }) },
      data: { failure: null, attempts: 0, dueAt: new Date() },
    });
    if (may(actor, "change", INSTALLATION)) await tx.mailTurn.updateMany({ data: NO_PAUSE });
    await recordEvent(tx, { actor, cycleId, action: "mail.resent", details: { count } });
    return count;
  });
}
