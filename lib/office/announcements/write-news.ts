import type { Cycle } from "@/generated/prisma/client";
import { sayIn } from "@/lib/core/cycles/say";
import { spellTime } from "@/lib/core/cycles/zoned-time";
import { DAY } from "@/lib/core/durations";
import type { Recipient } from "@/lib/core/mail/audience";
import type { Note } from "@/lib/core/mail/mail-participants";
import type { StoredNews } from "@/lib/core/news/news";
import { ifSilent } from "@/lib/core/offers/terms";
import type { MailKey } from "@/lib/core/texts/texts";
import { countOf } from "@/lib/matching/counts";
import { reminderToStaff, toStaffWithoutList, wordingOf, type Wording } from "./wording";

const MOST_CHANGES_TOLD = 40;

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

const OWN_TEXTS: Partial<Record<StoredNews["kind"], MailKey>> = {
  opened: "opening",
  reminder: "reminder",
  applicationsReminder: "reminder",
  published: "result",
  placesReleased: "result",
};

/** The same for everyone, placed or not, in the mail that starts their time to answer. */
function withCallToAnswer(wording: Wording, kind: StoredNews["kind"], cycle: Cycle): Wording {
  const { hasOffers, twoStageRelease, answerDays, silenceMeans } = cycle;
  const start = twoStageRelease ? cycle.placesReleasedAt : cycle.publishedAt;
  if (!hasOffers || !start || kind !== (twoStageRelease ? "placesReleased" : "published"))
    return wording;
  const due = new Date(start.getTime() + answerDays * DAY);
  const call = [
    "If you are offered a place, answer by ",
    due,
    `. If you do not answer, you ${ifSilent(silenceMeans, cycle)}.`,
  ];
  return { ...wording, sentences: [...wording.sentences, call] };
}

const STARTING_AGAIN = {
  applicant:
    "This is a further round, for those without a place. Nothing carries over: to take part you must apply again, and submit a new list.",
  staff:
    "This is a further round, for unfilled seats. Nothing carries over: people apply again, and ranking by hand needs a new list.",
};

export type NewsWriter = (reader: Pick<Recipient, "institutionId" | "hasNoList">) => Note;

/** `applicant` names the one whom the news is about. */
export function writerFor(news: StoredNews, cycle: Cycle, applicant?: string): NewsWriter {
  const spell = ({ title, sentences }: Wording): Note => ({
    subject: `${title}: ${cycle.name}`,
    ownText: OWN_TEXTS[news.kind],
    paragraphs: [[title, "."], ...sentences].map((parts) =>
      parts.map((part) => (part instanceof Date ? spellTime(part, cycle.timeZone) : part)).join(""),
    ),
  });
  const { kind } = news;
  const say = sayIn(cycle);
  const general = wordingOf(news, say, applicant);
  const generalFor = (reader: keyof typeof STARTING_AGAIN): Wording =>
    kind === "opened" && cycle.previousRoundId
      ? { ...general, sentences: [[STARTING_AGAIN[reader]], ...general.sentences] }
      : general;
  const [toStaff, withoutList, toApplicant] = [
    kind === "reminder" ? reminderToStaff(general, say) : generalFor("staff"),
    toStaffWithoutList(generalFor("staff"), say),
    TO_THE_APPLICANT[kind] ?? withCallToAnswer(generalFor("applicant"), kind, cycle),
  ].map(spell);
  return ({ institutionId, hasNoList }) =>
    !institutionId ? toApplicant : hasNoList ? withoutList : toStaff;
}

/** Several changes as one message, a paragraph each. Its subject is that of the first. */
export function inOneNote(notes: readonly Note[]): Note {
  if (notes.length === 1) return notes[0];
  const untold = notes.length - MOST_CHANGES_TOLD;
  return {
    subject: `${notes[0].subject} (and ${countOf(notes.length - 1, "more change")})`,
    paragraphs: [
      ...notes.slice(0, MOST_CHANGES_TOLD).map(({ paragraphs }) => paragraphs.join(" ")),
      ...(untold > 0 ? [`And ${countOf(untold, "more change")}. Your page lists the latest.`] : []),
    ],
  };
}
