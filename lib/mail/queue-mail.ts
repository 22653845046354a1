import type { Transaction } from "@/lib/platform/database";
import type { Message } from "./message";
import { outboxCodec } from "./outbox-codec";

const ROWS_PER_INSERT = 2000;

/** Messages go out if, and only if, the transaction commits. The worker's sweep finds them. */
export async function queueMail(tx: Transaction, messages: readonly Message[]): Promise<void> {
  const { encode } = outboxCodec();
  // Someone is waiting for a single message; a mailing can take its time.
  const priority = messages.length === 1 ? 0 : 1;
  for (let start = 0; start < messages.length; start += ROWS_PER_INSERT) {
    const batch = messages.slice(start, start + ROWS_PER_INSERT);
    await tx.outboxMessage.createMany({
      data: batch.map((message) => ({ sealed: encode(message), priority })),
    });
  }
}
