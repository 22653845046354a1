import type { Cycle } from "@/generated/prisma/client";
import { applicationsDue, isOverdue } from "@/lib/core/cycles/schedule";
import { SIGN_IN_LINK_MINUTES } from "@/lib/core/issue-links";
import type { Recipient } from "@/lib/core/mail/audience";
import { forYouAlone, type Note } from "@/lib/core/mail/mail-participants";
import type { Message } from "@/lib/core/mail/message";
import { isolate } from "@/lib/core/names";
import type { Organisation } from "@/lib/core/organisation/organisation";
import { readOrganisationRow } from "@/lib/core/organisation/read-organisation";
import { countOf } from "@/lib/matching/counts";
import type { Transaction } from "@/lib/platform/database";
import { settings } from "@/lib/platform/settings";
import { writerFor } from "../announcements/write-news";
import { offerTo, type Offer } from "./joining/offers";

interface LinkMail {
  to: string;
  url: string;
}

/** Without its link, which is made for each reader. */
export function invitationNote(
  offer: string,
  { name }: Organisation,
  more: string[] = [],
): Note & { link: { label: string } } {
  return {
    subject: `You are invited ${offer}`,
    paragraphs: [`${isolate(name) || "The match office"} invites you ${offer}.`, ...more],
    link: { label: "Accept the invitation" },
  };
}

type Invitee = Pick<Recipient, "role" | "institution" | "institutionId" | "hasNoList">;

function missedNews(cycle: Cycle): (reader: Invitee) => string[] {
  if (cycle.state === "published") {
    return ({ institutionId }) => [
      "The results are ready. Follow the link to see yours.",
      ...(cycle.hasOffers && !institutionId
        ? [
            `Do so now: an offer must be answered within ${countOf(cycle.answerDays, "day")} of being made, not of this message.`,
          ]
        : []),
    ];
  }
  if (cycle.state !== "open" || isOverdue(cycle)) return () => [];
  const closesAt = cycle.closesAt?.toISOString() ?? null;
  const applicationsCloseAt = applicationsDue(cycle)?.toISOString();
  const write = writerFor({ kind: "opened", closesAt, applicationsCloseAt }, cycle);
  return (reader) => [write(reader).paragraphs.join(" ")];
}

/** Whoever is invited late has missed the news, and so is told where the cycle stands. */
export function invitationToCycle(
  cycle: Cycle,
  organisation: Organisation,
): (reader: Invitee) => Note {
  const newsFor = missedNews(cycle);
  return (reader) => ({
    ...invitationNote(offerTo(reader, cycle), organisation, newsFor(reader)),
    ownText: "invitation",
  });
}

export async function invitationMessage(
  tx: Transaction,
  { to, url, offer, access }: LinkMail & Offer,
): Promise<Message> {
  const { organisation } = await readOrganisationRow(tx);
  const more = access ? [access, forYouAlone("administrator")] : [forYouAlone()];
  const { link, ...note } = invitationNote(offer, organisation, more);
  return { ...note, to, link: { label: link.label, url } };
}

export function signUpMessage({ to, url, cycleName }: LinkMail & { cycleName: string }): Message {
  return {
    to,
    subject: `Finish signing up for ${cycleName}`,
    paragraphs: [
      `Someone gave this address to sign up for ${cycleName}. If it was not you, ignore this message.`,
      "The link below works once, within a day.",
    ],
    link: { label: "Finish signing up", url },
  };
}

export function signInMessage({ to, url }: LinkMail): Message {
  return {
    to,
    subject: "Your link to sign in",
    paragraphs: [
      "Someone asked for a link to sign in to your account. If it was not you, ignore this message.",
      `The link below works once, within ${SIGN_IN_LINK_MINUTES} minutes. Do not pass it on.`,
    ],
    link: { label: "Sign in", url },
  };
}

export function providerMessage({ to, url, provider }: LinkMail & { provider: string }): Message {
  return {
    to,
    subject: "How to sign in",
    paragraphs: [
      "Someone asked for a link to sign in to your account. If it was not you, ignore this message.",
      `Your account signs in through ${provider}. Choose “Continue with ${provider}” on the page below.`,
    ],
    link: { label: "Sign in", url },
  };
}

export function passwordResetMessage({ to, url }: LinkMail): Message {
  return {
    to,
    subject: "Reset your password",
    paragraphs: [
      "Someone asked to reset your password. If it was not you, ignore this message and nothing changes.",
      "The link below works once, within an hour.",
    ],
    link: { label: "Choose a new password", url },
  };
}

export function officeResetMessage({ to, url }: LinkMail): Message {
  return {
    to,
    subject: "Choose a new password",
    paragraphs: [
      "The match office has signed you out everywhere, and your password no longer works.",
      "The link below works once, within an hour. After that, get a new one from the sign-in page.",
    ],
    link: { label: "Choose a new password", url },
  };
}

export function securityNotice(to: string, change: string): Message {
  return {
    to,
    subject: change,
    paragraphs: [
      `${change} on ${new URL(settings().baseUrl).host}.`,
      "If you did not expect this, reset your password from the sign-in page and tell the match office.",
    ],
  };
}
