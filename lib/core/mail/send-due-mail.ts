import type { OutboxMessage } from "@/generated/prisma/client";
import { db } from "@/lib/platform/database";
import { log } from "@/lib/platform/log";
import { enqueue } from "@/lib/platform/queue";
import { openCourier, UndeliverableError, type Courier } from "./couriers";
import { renderMessage } from "./message";
import { outboxCodec, type OutboxCodec } from "./outbox-codec";

const BATCH_SIZE = 25;
/** A worker that dies leaves its batch to the next one after this long. */
const LEASE_MINUTES = 10;
/** Waits after each failed attempt: about a day and a half in all. */
const RETRY_MINUTES = [0.5, 2, 5, 15, 30, 60, 120, 240, 480, 1200];

type Claimed = Pick<OutboxMessage, "id" | "sealed" | "attempts">;

function claimBatch(): Promise<Claimed[]> {
  return db.$queryRaw`
    WITH due AS MATERIALIZED (
      SELECT id FROM "OutboxMessage" WHERE "dueAt" <= now()
      ORDER BY priority, "dueAt" LIMIT ${BATCH_SIZE} FOR UPDATE SKIP LOCKED)
    UPDATE "OutboxMessage" m
    SET attempts = attempts + 1, "dueAt" = now() + make_interval(mins => ${LEASE_MINUTES})
    FROM due WHERE m.id = due.id
    RETURNING m.id, sealed, attempts`;
}

/** Only codes: a server's own words can quote the message. */
function describeFailure(error: unknown): string {
  if (error instanceof UndeliverableError) return error.message;
  const { code = "unknown error", responseCode } = error as {
    code?: string;
    responseCode?: number;
  };
  return `Could not be handed over (${responseCode ?? code})`;
}

/** Says whether the message went out. */
async function attempt(row: Claimed, courier: Courier, codec: OutboxCodec): Promise<boolean> {
  const { id, attempts } = row;
  const message = codec.decode(row.sealed);
  try {
    if (!message) throw new UndeliverableError("Queued under another NEXTAUTH_SECRET");
    await courier.deliver(id, renderMessage(message));
  } catch (error) {
    const failure = describeFailure(error);
    const wait = error instanceof UndeliverableError ? undefined : RETRY_MINUTES[attempts - 1];
    const next = wait
      ? { dueAt: new Date(Date.now() + wait * 60_000) }
      : // Administrators need to know whom it was for; its links need not be kept.
        {
          dueAt: null,
          sealed: message
            ? codec.encode({ to: message.to, subject: message.subject, paragraphs: [] })
            : "",
        };
    await db.outboxMessage.updateMany({ where: { id }, data: { failure, ...next } });
    log.warn({ messageId: id, attempts, failure, willRetry: Boolean(wait) }, "Mail was not sent");
    return false;
  }
  await db.outboxMessage.deleteMany({ where: { id } });
  return true;
}

/** Delivers at least once: a worker that dies in mid-delivery may cause one repeat. */
export async function sendDueMail(signal?: AbortSignal): Promise<void> {
  const courier = openCourier();
  const codec = outboxCodec();
  try {
    while (!signal?.aborted) {
      const batch = await claimBatch();
      const sent = await Promise.all(batch.map((row) => attempt(row, courier, codec)));
      // Nothing is due, or the server is down: either way the sweep comes back.
      if (!sent.includes(true)) return;
    }
  } finally {
    courier.close();
  }
}

export async function sweepOutbox(): Promise<void> {
  const due = await db.outboxMessage.findFirst({
    where: { dueAt: { lte: new Date() } },
    select: { id: true },
  });
  if (due) await enqueue("send-mail", {}, { jobId: "outbox" });
}
