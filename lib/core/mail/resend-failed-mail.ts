import { transaction, type Prisma } from "@/lib/platform/database";
import type { Actor } from "../actor";
import { authorise, INSTALLATION } from "../authorise";
import { recordEvent } from "../events/record-event";
import { NO_PAUSE } from "./mail-turn";

/** Failed, and still whole. */
export const RESENDABLE: Prisma.OutboxMessageWhereInput = {
  failure: { not: null },
  OR: [{ dueAt: { not: null } }, { failedAt: { not: null } }],
};

/** Ends any pause, and makes what failed due at once. Returns how many messages that is. */
export async function resendFailedMail({ actor }: { actor: Actor }): Promise<number> {
  authorise(actor, "change", INSTALLATION);
  return transaction(async (tx) => {
    await tx.mailLog.updateMany({
      where: { outbox: { some: RESENDABLE } },
      data: { state: "waiting", failure: null },
    });
    const { count } = await tx.outboxMessage.updateMany({
      where: RESENDABLE,
      data: { failure: null, attempts: 0, dueAt: new Date() },
    });
    await tx.mailTurn.updateMany({ data: NO_PAUSE });
    await recordEvent(tx, { actor, action: "mail.resent", details: { count } });
    return count;
  });
}
