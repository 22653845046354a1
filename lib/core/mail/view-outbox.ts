import { db } from "@/lib/platform/database";
import type { Actor } from "../actor";
import { authorise, INSTALLATION } from "../authorise";
import { outboxCodec } from "./outbox-codec";
import { RESENDABLE } from "./resend-failed-mail";

const FAILURES_SHOWN = 10;

export interface OutboxView {
  waiting: number;
  /** Messages whose last attempt failed, whether or not there will be another. */
  failed: number;
  resendable: number;
  /** Why nothing is being sent, and when the next attempt is. */
  pause: { cause: string; until: Date } | null;
  latestFailures: { to: string; failure: string; willRetry: boolean }[];
}

/** Of one cycle, or without `cycleId` of the whole site. */
export interface OutboxRequest {
  actor: Actor;
  cycleId?: string;
}

/** Never a message's text: its links are for the recipient alone. */
export async function viewOutbox({ actor, cycleId }: OutboxRequest): Promise<OutboxView> {
  authorise(actor, "read", cycleId ?? INSTALLATION);
  const { decode } = outboxCodec();
  const ours = cycleId ? { log: { cycleId } } : {};
  const where = { ...ours, failure: { not: null } };
  const [waiting, failed, resendable, turn, failures] = await Promise.all([
    db.outboxMessage.count({ where: { ...ours, failure: null } }),
    db.outboxMessage.count({ where }),
    db.outboxMessage.count({ where: { ...ours, ...RESENDABLE } }),
    db.mailTurn.findFirst({ where: { pausedUntil: { gt: new Date() } } }),
    db.outboxMessage.findMany({
      where,
      orderBy: { failedAt: { sort: "desc", nulls: "last" } },
      take: FAILURES_SHOWN,
    }),
  ]);
  const [{ unwritten }] = await db.$queryRaw<{ unwritten: number }[]>`
    SELECT coalesce(sum(cardinality(people)), 0)::int AS unwritten FROM "GroupMail"
    WHERE "cycleId" = coalesce(${cycleId ?? null}, "cycleId")`;
  const latestFailures = failures.map(({ sealed, failure, dueAt }) => ({
    to: decode(sealed)?.to ?? "Unknown recipient",
    failure: failure ?? "",
    willRetry: dueAt !== null,
  }));
  const pause = turn?.pausedUntil
    ? { cause: turn.pauseCause ?? "", until: turn.pausedUntil }
    : null;
  return { waiting: waiting + unwritten, failed, resendable, pause, latestFailures };
}
