import { db } from "@/lib/platform/database";
import type { Actor } from "../actor";
import { authorise, INSTALLATION } from "../authorise";
import { outboxCodec } from "./outbox-codec";
import { RESENDABLE } from "./resend-failed-mail";

const FAILURES_SHOWN = 10;

export interface Failure {
  to: string;
  failure: string;
  willRetry: boolean;
  /** The one whom it was for, if an applicant. */
  applicant?: { id: string; cycleId: string };
}

export interface OutboxView {
  waiting: number;
  /** Messages whose last attempt failed, whether or not there will be another. */
  failed: number;
  resendable: number;
  /** Those of them that will not be tried again by themselves. */
  givenUp: number;
  /** Why nothing is being sent, and when the next attempt is. */
  pause: { cause: string; until: Date } | null;
  latestFailures: Failure[];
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
  const [waiting, failed, resendable, givenUp, turn, failures] = await Promise.all([
    db.outboxMessage.count({ where: { ...ours, failure: null } }),
    db.outboxMessage.count({ where }),
    db.outboxMessage.count({ where: { ...ours, ...RESENDABLE } }),
    db.outboxMessage.count({ where: { ...where, dueAt: null } }),
    db.mailTurn.findFirst({ where: { pausedUntil: { gt: new Date() } } }),
    db.outboxMessage.findMany({
      where,
      include: { log: { select: { applicant: { select: { id: true, cycleId: true } } } } },
      orderBy: { failedAt: { sort: "desc", nulls: "last" } },
      take: FAILURES_SHOWN,
    }),
  ]);
  const [{ unwritten }] = await db.$queryRaw<{ unwritten: number }[]>`
    SELECT coalesce(sum(cardinality(people)), 0)::int AS unwritten FROM "GroupMail"
    WHERE "cycleId" = coalesce(${cycleId ?? null}, "cycleId")`;
  const latestFailures = failures.map(({ sealed, failure, dueAt, log }) => ({
    to: decode(sealed)?.to ?? "Unknown recipient",
    failure: failure ?? "",
    willRetry: dueAt !== null,
    applicant: log?.applicant ?? undefined,
  }));
  const pause = turn?.pausedUntil
    ? { cause: turn.pauseCause ?? "", until: turn.pausedUntil }
    : null;
  return { waiting: waiting + unwritten, failed, resendable, givenUp, pause, latestFailures };
}
