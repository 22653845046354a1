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
    // `createMany` takes several times as long.
    await tx.$executeRaw`
      INSERT INTO "OutboxMessage" (id, sealed, priority)
      SELECT gen_random_uuid(), sealed, ${priority}::int
      FROM json_array_elements_text(${JSON.stringify(batch.map(encode))}::json) AS sealed`;
  }
}
