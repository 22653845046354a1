import type { Announcement, Cycle } from "@/generated/prisma/client";
import { lockAbandonment } from "@/lib/core/cycles/lock-cycle";
import { applicationsHaveClosed, isOverdue } from "@/lib/core/cycles/schedule";
import { inAny, readRecipients, type Audience, type Recipient } from "@/lib/core/mail/audience";
import { MAIL_BATCH, mailParticipants, type Note } from "@/lib/core/mail/mail-participants";
import { newsOf } from "@/lib/core/news/news";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { audienceOf, readConcerns, WHOLE_CYCLE } from "./audiences";
import { claimMailing, QUIET_MS, URGENT_CHANGES } from "./claim-mailing";
import { inOneNote, writerFor, type NewsWriter } from "./write-news";

/** A sweep must end soon, for a worker that is told to stop. */
export const TURN_MS = 2000;

const CALLS_TO_RANK: Announcement["kind"][] = [
  "opened",
  "reminder",
  "deadlineChanged",
  "reopened",
  "applicationsReminder",
  "applicationsCloseChanged",
  "lateApplicants",
];

/** A call to rank that a stopped worker left lying is not sent once ranking is over. */
function isMoot({ kind }: Announcement, cycle: Cycle): boolean {
  if (cycle.abandonedAt) return kind !== "abandoned";
  if (kind === "applicationsReminder" && applicationsHaveClosed(cycle)) return true;
  return CALLS_TO_RANK.includes(kind) && (cycle.state !== "open" || isOverdue(cycle));
}

function audienceOfAll(news: readonly Announcement[], cycle: Cycle): Audience {
  const subjectsOf = (kind: string): string[] =>
    news.flatMap((each) => (each.kind === kind && each.subjectId) || []);
  const kinds = [...new Set(news.map(({ kind }) => kind))];
  return inAny(...kinds.map((kind) => audienceOf(kind, subjectsOf(kind), cycle)));
}

/** For each person, one note of all that concerns them: what is urgent first, then in order. */
async function writeNotes(
  tx: Transaction,
  news: readonly Announcement[],
  cycle: Cycle,
  people: readonly Recipient[],
): Promise<(Note & { to: Recipient })[]> {
  const ordered = [true, false].flatMap((isUrgent) =>
    news.filter(({ kind }) => URGENT_CHANGES.includes(kind) === isUrgent),
  );
  const about = new Map<string, number[]>();
  for (const [at, { subjectId }] of ordered.entries()) {
    const subject = subjectId ?? WHOLE_CYCLE;
    about.set(subject, [...(about.get(subject) ?? []), at]);
  }
  const subjects = [...about.keys()];
  const named = await tx.$queryRaw<{ id: string; name: string }[]>`
    SELECT id, name FROM "Applicant" WHERE id = ANY(${subjects}::text[])`;
  const names = new Map(named.map(({ id, name }) => [id, name]));
  const writers: NewsWriter[] = [];
  const writerAt = (at: number): NewsWriter =>
    (writers[at] ??= writerFor(newsOf(ordered[at]), cycle, names.get(ordered[at].subjectId ?? "")));

  const concerns = news.length > 1 ? await readConcerns(tx, people, subjects) : null;
  return people.flatMap((to) => {
    const own = (concerns ? (concerns.get(to.key) ?? []) : subjects)
      .flatMap((subject) => about.get(subject) ?? [])
      .sort((one, other) => one - other);
    return own.length > 0 ? { ...inOneNote(own.map((at) => writerAt(at)(to))), to } : [];
  });
}

/** The mail and the mark of how far it got commit together, so each is queued exactly once. */
async function mailBatch(tx: Transaction, quietMs: number): Promise<boolean> {
  const claimed = await claimMailing(tx, quietMs);
  if (claimed.length === 0) return false;
  const [{ id, cycleId, mailedTo: after }] = claimed;
  await lockAbandonment(tx, cycleId);
  const cycle = await tx.cycle.findUniqueOrThrow({ where: { id: cycleId } });
  const news = claimed.filter((announcement) => !isMoot(announcement, cycle));
  const audience = audienceOfAll(news, cycle);
  const people = await readRecipients(tx, cycleId, audience, { limit: MAIL_BATCH, after });
  await mailParticipants(tx, cycleId, await writeNotes(tx, news, cycle, people));
  const isDone = people.length < MAIL_BATCH;
  await tx.announcement.updateMany({
    where: isDone ? { cycleId, mailedAt: null, OR: [{ id }, { mailedWith: id }] } : { id },
    data: { mailedTo: people.at(-1)?.key, mailedAt: isDone ? new Date() : null },
  });
  return true;
}

/** Turns announcements into each person's mail. What one turn leaves, the next takes up. */
export async function mailAnnouncements(quietMs = QUIET_MS): Promise<void> {
  if (!(await db.announcement.findFirst({ where: { mailedAt: null }, select: { id: true } })))
    return;
  const end = Date.now() + TURN_MS;
  while (Date.now() < end && (await transaction((tx) => mailBatch(tx, quietMs))));
}
