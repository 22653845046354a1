import type { User } from "@/generated/prisma/client";
import { recordEvent } from "@/lib/core/events/record-event";
import { leadingTo } from "@/lib/core/issue-links";
import { readRecipients, type Recipient } from "@/lib/core/mail/audience";
import { invitationsFor, mailParticipants, ownPage } from "@/lib/core/mail/mail-participants";
import { queueMail } from "@/lib/core/mail/queue-mail";
import { readOrganisationRow } from "@/lib/core/organisation/read-organisation";
import { Prisma, transaction, type Transaction } from "@/lib/platform/database";
import { settings } from "@/lib/platform/settings";
import type { Client } from "../client";
import { offerTo } from "../joining/offers";
import { issueLink } from "../links";
import { invitationNote, providerMessage, signInMessage } from "../messages";
import { countAttempt, inFixedTime, throttle } from "../throttle";

const MOST_INVITATIONS = 3;

interface OpenInvitation {
  cycleId: string;
  to: Recipient;
  offer: string;
}

/** The places to which the office has invited this address, latest cycle first. */
async function findOpenInvitations(tx: Transaction, email: string): Promise<OpenInvitation[]> {
  const isOpen = Prisma.sql`"userId" IS NULL AND email = ${email} AND "invitedEmail" = email`;
  const cycles = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Cycle" c
    WHERE (SELECT true FROM "Applicant" WHERE "cycleId" = c.id AND ${isOpen}) OR id IN (
      SELECT "cycleId" FROM "StaffMember" JOIN "Institution" i ON i.id = "institutionId" WHERE ${isOpen})
    ORDER BY "createdAt" DESC`;
  const audience = { applicants: isOpen, staff: isOpen };
  const invitations = [];
  for (const { id: cycleId } of cycles) {
    const cycle = await tx.cycle.findUniqueOrThrow({ where: { id: cycleId } });
    for (const to of await readRecipients(tx, cycleId, audience, { limit: MOST_INVITATIONS }))
      invitations.push({ cycleId, to, offer: offerTo(to, cycle) });
  }
  return invitations;
}

async function mailAccount(tx: Transaction, user: User, next: string | undefined): Promise<void> {
  const { id: userId, email } = user;
  const { oidc, baseUrl } = settings();
  // A link would get round the provider's own checks, and outlast a leaver's access.
  if (oidc && user.identity && !user.passwordHash) {
    const url = leadingTo(`${baseUrl}/sign-in`, next);
    return queueMail(tx, [providerMessage({ to: email, url, provider: oidc.name })]);
  }
  const link = await issueLink(tx, { purpose: "signIn", userId, provenEmail: email });
  await queueMail(tx, [signInMessage({ to: email, url: leadingTo(link, next) })]);
  const details = { userId };
  await recordEvent(tx, { actor: null, action: "account.sign-in-link-requested", details });
}

async function mailLink(email: string, next: string | undefined): Promise<void> {
  if (!(await countAttempt(["mailToAddress", "sign-in", email]))) return;
  await transaction(async (tx) => {
    const user = await tx.user.findUnique({ where: { email } });
    const open = await findOpenInvitations(tx, email);
    const wanted = open.find(({ cycleId, to }) => next?.startsWith(ownPage(cycleId, to)));
    if (!user) {
      const { organisation } = await readOrganisationRow(tx);
      for (const { cycleId, to, offer } of wanted ? [wanted] : open.slice(0, MOST_INVITATIONS)) {
        const note = invitationNote(offer, organisation);
        const link = { ...note.link, path: wanted && next };
        await mailParticipants(tx, cycleId, [{ ...note, link, to }]);
      }
    } else if (user.emailConfirmed) {
      // The page that they want is theirs only once they have accepted the invitation to it.
      const [invitation] = wanted ? await invitationsFor(tx, [wanted.to]) : [];
      await mailAccount(
        tx,
        user,
        invitation ? leadingTo(new URL(invitation).pathname, next) : next,
      );
    }
  });
}

/**
 * Mails a way in: a short-lived link to an account's confirmed address, or a new invitation to
 * someone who has had one. It answers alike for every address. `next` is a path on this site.
 */
export async function requestSignInLink(request: {
  email: string;
  next?: string;
  client: Client;
}): Promise<void> {
  await throttle(["linksFromNetwork", request.client.network]);
  await inFixedTime(mailLink(request.email, request.next));
}
