import { SIGN_IN_LINK_MINUTES } from "@/lib/core/issue-links";
import { forYouAlone, type Note } from "@/lib/core/mail/mail-participants";
import type { Message } from "@/lib/core/mail/message";

interface LinkMail {
  to: string;
  url: string;
}

/** Without its link, which is made for each reader. */
export function invitationNote(offer: string): Note & { link: { label: string } } {
  return {
    subject: `You are invited ${offer}`,
    paragraphs: [`You are invited ${offer} on Tiermatch.`],
    link: { label: "Accept the invitation" },
  };
}

export function invitationMessage(
  { to, url, offer }: LinkMail & { offer: string },
  purpose: "participant" | "administrator" = "participant",
): Message {
  const { link, ...note } = invitationNote(offer);
  const paragraphs = [...note.paragraphs, forYouAlone(purpose)];
  return { ...note, to, paragraphs, link: { label: link.label, url } };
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
    subject: "Reset your Tiermatch password",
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
    subject: "Choose a new Tiermatch password",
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
      `${change} on Tiermatch.`,
      "If you did not expect this, reset your password from the sign-in page and tell the office that runs your match.",
    ],
  };
}
