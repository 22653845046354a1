import { transaction } from "@/lib/platform/database";
import { authorise, INSTALLATION } from "../authorise";
import { recordEvent } from "../events/record-event";
import type { OutboxRequest } from "./view-outbox";

/** Drops the messages that were given up, once the office has dealt with them. The log keeps them. */
export async function dismissFailedMail({ actor, cycleId }: OutboxRequest): Promise<void> {
  authorise(actor, "change", cycleId ?? INSTALLATION);
  await transaction(async (tx) => {
    const { count } = await tx.outboxMessage.deleteMany({
      where: { dueAt: null, ...(cycleId && { log: { cycleId } }) },
    });
    await recordEvent(tx, { actor, cycleId, action: "mail.dismissed", details: { count } });
  });
}
