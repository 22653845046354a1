import type { Announcement, Cycle } from "@/generated/prisma/client";
import { sayIn } from "@/lib/core/cycles/say";
import { applicationsHaveClosed, isOverdue } from "@/lib/core/cycles/schedule";
import { spellTime } from "@/lib/core/cycles/zoned-time";
import { DAY } from "@/lib/core/durations";
import type { Message } from "@/lib/core/mail/message";
import { mailParticipants } from "@/lib/core/mail/mail-participants";
import { newsOf, type StoredNews } from "@/lib/core/news/news";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { settings } from "@/lib/platform/settings";
import { readRecipients, type Recipient } from "./read-recipients";
import { reminderToStaff, wordingOf, type Wording } from "./wording";

const BATCH = 2000;
/** A sweep must end soon, for a worker that is told to stop. */
const TURN_MS = 2000;

const NOT_JOINED =
  "You have no account for this cycle yet. Use your invitation link, or ask the match office for one.";

const TO_THE_APPLICANT: Partial<Record<StoredNews["kind"], Wording>> = {
  applicantWithdrawn: {
    title: "You are withdrawn",
    sentences: [["You will not be placed. If this is a mistake, tell the match office at once."]],
  },
  applicantReinstated: {
    title: "You are back in the match",
    sentences: [["Your applications and your list are as you left them."]],
  },
};

const SILENCE = {
  accept: "accept it",
  wait: "keep it, and go on waiting",
  decline: "decline it, and lose it",
};

/** The same for everyone, placed or not, in the mail that starts their time to answer. */
function withCallToAnswer(wording: Wording, kind: Announcement["kind"], cycle: Cycle): Wording {
  const { hasOffers, twoStageRelease, answerDays, silenceMeans } = cycle;
  const start = twoStageRelease ? cycle.placesReleasedAt : cycle.publishedAt;
  if (!hasOffers || !start || kind !== (twoStageRelease ? "placesReleased" : "published"))
    return wording;
  const due = new Date(start.getTime() + answerDays * DAY);
  const call = [
    "If you are offered a place, answer by ",
    due,
    `. Otherwise you ${SILENCE[silenceMeans]}.`,
  ];
  return { ...wording, sentences: [...wording.sentences, call] };
}

async function writerFor(
  tx: Transaction,
  announcement: Announcement,
  cycle: Cycle,
): Promise<(recipient: Recipient) => Message> {
  const { kind, subjectId } = announcement;
  const applicant = subjectId ? await tx.applicant.findUnique({ where: { id: subjectId } }) : null;
  const spell = ({ title, sentences }: Wording): Pick<Message, "subject" | "paragraphs"> => ({
    subject: `${title}: ${cycle.name}`,
    paragraphs: [[title, "."], ...sentences].map((parts) =>
      parts.map((part) => (part instanceof Date ? spellTime(part, cycle.timeZone) : part)).join(""),
    ),
  });
  const say = sayIn(cycle);
  const general = wordingOf(newsOf(announcement), say, applicant?.name);
  const toStaff = kind === "reminder" ? reminderToStaff(general, say) : general;
  const [toOthers, toApplicant] = [
    toStaff,
    TO_THE_APPLICANT[kind] ?? withCallToAnswer(general, kind, cycle),
  ].map(spell);
  const { baseUrl } = settings();
  return ({ email, hasJoined, institutionId }) => {
    const { subject, paragraphs } = institutionId ? toOthers : toApplicant;
    if (!hasJoined) return { to: email, subject, paragraphs: [...paragraphs, NOT_JOINED] };
    const path = institutionId ? `institutions/${institutionId}` : `cycles/${cycle.id}`;
    const link = { label: "Open your page", url: `${baseUrl}/${path}` };
    return { to: email, subject, paragraphs, link };
  };
}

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
  if (kind === "applicationsReminder" && applicationsHaveClosed(cycle)) return true;
  return CALLS_TO_RANK.includes(kind) && (cycle.state !== "open" || isOverdue(cycle));
}

/** The mail and the mark of how far it got commit together, so each is queued exactly once. */
async function mailBatch(tx: Transaction): Promise<boolean> {
  const [announcement] = await tx.$queryRaw<Announcement[]>`
    SELECT * FROM "Announcement" WHERE "mailedAt" IS NULL
    ORDER BY "createdAt", id LIMIT 1 FOR UPDATE SKIP LOCKED`;
  if (!announcement) return false;
  const cycle = await tx.cycle.findUniqueOrThrow({ where: { id: announcement.cycleId } });
  const people = isMoot(announcement, cycle)
    ? []
    : await readRecipients(tx, announcement, cycle, BATCH);
  await mailParticipants(tx, cycle.id, people.map(await writerFor(tx, announcement, cycle)));
  await tx.announcement.update({
    where: { id: announcement.id },
    data: { mailedTo: people.at(-1)?.key, mailedAt: people.length < BATCH ? new Date() : null },
  });
  return true;
}

/** Turns announcements into each person's mail. What one turn leaves, the next takes up. */
export async function mailAnnouncements(): Promise<void> {
  if (!(await db.announcement.findFirst({ where: { mailedAt: null }, select: { id: true } })))
    return;
  const end = Date.now() + TURN_MS;
  while (Date.now() < end && (await transaction(mailBatch)));
}
