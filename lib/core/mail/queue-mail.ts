import type { Transaction } from "@/lib/platform/database";
import { subjectLine, type Message } from "./message";
import { outboxCodec } from "./outbox-codec";

const ROWS_PER_INSERT = 2000;

/** With the applicant on whose page the log shows it. */
export type FiledMessage = Message & { applicantId?: string | null };

/** Messages go out if, and only if, the transaction commits. The worker's sweep finds them. */
export async function queueMail(
  tx: Transaction,
  messages: readonly FiledMessage[],
  cycleId: string | null = null,
): Promise<void> {
  const { encode } = outboxCodec();
  // Someone is waiting for a single message; a mailing can take its time.
  const priority = messages.length === 1 ? 0 : 1;
  for (let start = 0; start < messages.length; start += ROWS_PER_INSERT) {
    const rows = messages
      .slice(start, start + ROWS_PER_INSERT)
      .map(({ applicantId, ...message }) => ({
        applicantId,
        recipient: message.to,
        subject: subjectLine(message.subject),
        sealed: encode(message),
      }));
    // `createMany` takes several times as long.
    await tx.$executeRaw`
      WITH given AS MATERIALIZED (
        SELECT nextval('"MailLog_id_seq"') AS id, * FROM json_to_recordset(${JSON.stringify(rows)}::json)
          AS message ("applicantId" text, recipient text, subject text, sealed text)
      ), logged AS (
        INSERT INTO "MailLog" (id, "cycleId", "applicantId", "userId", recipient, subject)
        SELECT id, ${cycleId}::text, "applicantId",
          (SELECT id FROM "User" WHERE ${cycleId}::text IS NULL AND email = recipient), recipient, subject
        FROM given
      )
      INSERT INTO "OutboxMessage" (id, "logId", sealed, priority)
      SELECT gen_random_uuid(), id, sealed, ${priority}::int FROM given`;
  }
}
