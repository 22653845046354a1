import type { Transaction } from "@/lib/platform/database";
import { settings } from "@/lib/platform/settings";
import { daysValid, issueLinks, leadingTo } from "../issue-links";
import { readStationery } from "../texts/stored-texts";
import { ownParagraphs, type MailKey } from "../texts/texts";
import { readRecipients, type Audience, type Recipient } from "./audience";
import type { Message } from "./message";
import { queueMail } from "./queue-mail";

export const MAIL_BATCH = 2000;

/** What a message says. Its link is a page: the reader's own, if none is given. */
export interface Note extends Omit<Message, "to" | "link"> {
  link?: { label: string; path?: string };
  /** The office's own text, if it has one, that stands above this for an applicant. */
  ownText?: MailKey;
}

type Addressee = Pick<Recipient, "email" | "standing"> & Partial<Recipient>;

export function ownPage(cycleId: string, { institutionId }: Partial<Recipient>): string {
  return institutionId ? `/institutions/${institutionId}` : `/cycles/${cycleId}`;
}

export function forYouAlone(purpose: "participant" | "administrator" = "participant"): string {
  return `The link below is for you alone. It works once, within ${daysValid(purpose)} days.`;
}

/** Links that go by mail alone, and so prove their addresses. */
export async function invitationsFor(
  tx: Transaction,
  people: readonly Addressee[],
): Promise<string[]> {
  if (people.length === 0) return [];
  const links = people.map(({ applicantId, staffMemberId, email }) => ({
    ...{ applicantId, staffMemberId, listedEmail: email, provenEmail: email },
    purpose: "participant" as const,
  }));
  return issueLinks(tx, links);
}

/**
 * The way for a cycle's mail, to people whom `readRecipients` gave. Someone who has joined gets the
 * page's plain address, which asks them to sign in. Anyone else gets an invitation that leads there.
 */
export async function mailParticipants(
  tx: Transaction,
  cycleId: string,
  notes: readonly (Note & { to: Addressee })[],
): Promise<void> {
  const newcomers = notes.filter(({ to }) => to.standing !== "joined");
  const invitations = await invitationsFor(
    tx,
    newcomers.map(({ to }) => to),
  );
  const { baseUrl } = settings();
  const stationery = notes.some(({ ownText }) => ownText) && (await readStationery(tx, cycleId));
  let used = 0;
  const messages = notes.map(({ to, link, ownText, ...note }) => {
    if (stationery && ownText && to.applicantId)
      note.paragraphs = [...ownParagraphs(stationery, ownText, to.name ?? ""), ...note.paragraphs];
    const { label = "Open your page", path = ownPage(cycleId, to) } = link ?? {};
    const message = { ...note, to: to.email, applicantId: to.applicantId };
    if (to.standing === "joined") return { ...message, link: { label, url: baseUrl + path } };
    const url = leadingTo(invitations[used++], path);
    return { ...message, paragraphs: [...note.paragraphs, forYouAlone()], link: { label, url } };
  });
  await queueMail(tx, messages, cycleId);
}

/** Writes to each of an audience who may be mailed, and gives how many that is. */
export async function mailAudience(
  tx: Transaction,
  cycleId: string,
  audience: Audience,
  write: (recipient: Recipient) => Note,
  { invites }: { invites?: boolean } = {},
): Promise<number> {
  let [count, after] = [0, ""];
  for (;;) {
    const people = await readRecipients(tx, cycleId, audience, {
      limit: MAIL_BATCH,
      after,
      invites,
    });
    await mailParticipants(
      tx,
      cycleId,
      people.map((to) => ({ ...write(to), to })),
    );
    count += people.length;
    if (people.length < MAIL_BATCH) return count;
    after = people[MAIL_BATCH - 1].key;
  }
}

/** Slices of a long list, each small enough for one query. */
export function inMailBatches<Item>(items: readonly Item[]): Item[][] {
  const size = MAIL_BATCH - 1;
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
    items.slice(at * size, (at + 1) * size),
  );
}
