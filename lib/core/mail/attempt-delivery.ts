import type { OutboxMessage } from "@/generated/prisma/client";
import { db } from "@/lib/platform/database";
import { log } from "@/lib/platform/log";
import { DAY, fromNow, MINUTE } from "../durations";
import type { Courier } from "./couriers";
import { onLetterhead } from "./letterhead";
import { MailFailure } from "./mail-failure";
import { deliveredState } from "./mail-is-set-up";
import { renderMessage } from "./message";
import type { OutboxCodec } from "./outbox-codec";

/** A worker that dies leaves what it was sending to the next one after this long. */
const LEASE_MINUTES = 10;
/** Waits after each failed attempt. The last repeats. */
const RETRY_MINUTES = [0.5, 2, 5, 15, 30, 60, 120, 240];
/** How long a message is tried that the server refuses without saying whose fault it is. */
const PATIENCE = 7 * DAY;

export type Claimed = Pick<OutboxMessage, "id" | "sealed" | "attempts" | "createdAt" | "logId">;

/** Clears the failure, so that "send again" leaves alone a message that is under way. */
export async function claimNext(): Promise<Claimed | undefined> {
  const [row] = await db.$queryRaw<Claimed[]>`
    WITH due AS MATERIALIZED (
      SELECT id FROM "OutboxMessage" WHERE "dueAt" <= now()
      ORDER BY priority, "dueAt" LIMIT 1 FOR UPDATE SKIP LOCKED)
    UPDATE "OutboxMessage" m
    SET attempts = attempts + 1, failure = NULL,
      "dueAt" = now() + make_interval(mins => ${LEASE_MINUTES})
    FROM due WHERE m.id = due.id
    RETURNING m.id, sealed, attempts, "createdAt", "logId"`;
  return row;
}

function nextAttempt({ attempts, createdAt }: Claimed, { fault }: MailFailure): Date | null {
  if (fault === "recipient" || (fault === "message" && createdAt < fromNow(-PATIENCE))) return null;
  return fromNow(RETRY_MINUTES[Math.min(attempts, RETRY_MINUTES.length) - 1] * MINUTE);
}

/** Records what became of the message, and returns the failure if there was one. */
export async function attemptDelivery(
  row: Claimed,
  courier: Courier,
  codec: OutboxCodec,
): Promise<MailFailure | undefined> {
  const { id, attempts, logId } = row;
  try {
    const message = codec.decode(row.sealed);
    if (!message) throw new MailFailure("recipient", "Queued under another NEXTAUTH_SECRET");
    await courier.deliver(id, await onLetterhead(renderMessage(message)));
  } catch (error) {
    if (!(error instanceof MailFailure)) throw error;
    const [failure, dueAt] = [error.message, nextAttempt(row, error)];
    await db.$executeRaw`
      WITH kept AS (
        UPDATE "OutboxMessage" SET failure = ${failure}, "failedAt" = ${new Date()}, "dueAt" = ${dueAt}
        WHERE id = ${id})
      UPDATE "MailLog" SET state = ${dueAt ? "retrying" : "failed"}::"MailState", failure = ${failure}
      WHERE id = ${logId}`;
    log.warn({ messageId: id, attempts, failure, willRetry: dueAt !== null }, "Mail was not sent");
    return error;
  }
  await db.$executeRaw`
    WITH done AS (DELETE FROM "OutboxMessage" WHERE id = ${id})
    UPDATE "MailLog" SET state = ${deliveredState()}::"MailState", failure = NULL WHERE id = ${logId}`;
}
