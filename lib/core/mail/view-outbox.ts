import { db } from "@/lib/platform/database";
import { requireAdministrator, type Actor } from "../actor";
import { outboxCodec } from "./outbox-codec";

const FAILURES_SHOWN = 10;

export interface OutboxView {
  waiting: number;
  /** Messages whose last attempt failed, whether or not there will be another. */
  failed: number;
  latestFailures: { to: string; failure: string; willRetry: boolean }[];
}

/** Never a message's text: its links are for the recipient alone. */
export async function viewOutbox({ actor }: { actor: Actor }): Promise<OutboxView> {
  requireAdministrator(actor);
  const { decode } = outboxCodec();
  const where = { failure: { not: null } };
  const [waiting, failed, failures] = await Promise.all([
    db.outboxMessage.count({ where: { failure: null } }),
    db.outboxMessage.count({ where }),
    db.outboxMessage.findMany({ where, orderBy: { createdAt: "desc" }, take: FAILURES_SHOWN }),
  ]);
  const latestFailures = failures.map(({ sealed, failure, dueAt }) => ({
    to: decode(sealed)?.to ?? "Unknown recipient",
    failure: failure ?? "",
    willRetry: dueAt !== null,
  }));
  return { waiting, failed, latestFailures };
}
