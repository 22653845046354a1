import type { Actor } from "@/lib/core/actor";
import { covers, IN_OFFICE, READ_ONLY, requireOffice, type Scope } from "@/lib/core/authorise";
import { recordEvent } from "@/lib/core/events/record-event";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import { queueMail } from "@/lib/core/mail/queue-mail";
import { transaction, type Transaction } from "@/lib/platform/database";
import { ForbiddenError, NotFoundError, UserError } from "@/lib/platform/errors";
import { administratorOffer } from "../joining/offers";
import { issueLink } from "../links";
import { invitationMessage } from "../messages";
import { lockAdministrators } from "./lock-administrators";
import { limitsOf, scopeInWords, scopeOfLink, UNLIMITED, withAllRounds } from "./scopes";

const BEYOND_OWN = "You cannot grant more access than you have yourself.";

function requireInviter(actor: Actor): void {
  if (!requireOffice(actor).mayChange) throw new ForbiddenError(READ_ONLY);
}

/** The audit log may keep no address, so it points at a message that went there. */
async function lastMailTo(tx: Transaction, recipient: string): Promise<number | undefined> {
  const where = { cycleId: null, recipient };
  return (await tx.mailLog.findFirst({ where, orderBy: { id: "desc" } }))?.id;
}

/** Only those that the actor could have made. Gives how many there were. */
async function deleteInvitations(tx: Transaction, actor: Actor, email: string): Promise<number> {
  const links = await tx.oneTimeLink.findMany({
    where: { purpose: "administrator", listedEmail: email },
  });
  const own = links.filter((link) => covers(actor, scopeOfLink(link)));
  await tx.oneTimeLink.deleteMany({
    where: { tokenHash: { in: own.map((link) => link.tokenHash) } },
  });
  return own.length;
}

/**
 * Mails a link, which replaces earlier ones for that address, and gives it too. But whoever holds
 * a link that vouches for an address can make its account and keep the password. So a limited
 * administrator's link is either mailed unseen, or vouches for nothing.
 */
export async function inviteAdministrator(request: {
  actor: Actor;
  email: string;
  scope?: Scope;
}): Promise<string | undefined> {
  const { actor, email, scope: wanted = UNLIMITED } = request;
  requireInviter(actor);
  if (!covers(actor, wanted)) throw new ForbiddenError(BEYOND_OWN);
  return transaction(async (tx) => {
    await lockAdministrators(tx);
    const scope = await withAllRounds(tx, wanted);
    if (!covers(actor, scope)) throw new ForbiddenError(BEYOND_OWN);

    if (await tx.user.count({ where: { email, ...IN_OFFICE } })) {
      throw new UserError("That person is already an administrator.", "email");
    }
    await deleteInvitations(tx, actor, email);
    const isUnseen = !actor.isAdministrator && mailIsSetUp();
    const url = await issueLink(tx, {
      purpose: "administrator",
      issuerId: actor.id,
      listedEmail: email,
      provenEmail: actor.isAdministrator || isUnseen ? email : null,
      ...limitsOf(scope),
    });
    const mail = { to: email, url, ...(await administratorOffer(tx, scope)) };
    await queueMail(tx, [await invitationMessage(tx, mail)]);
    const details = { access: await scopeInWords(tx, scope), mailId: await lastMailTo(tx, email) };
    await recordEvent(tx, { actor, action: "administrator.invited", details });
    return isUnseen ? undefined : url;
  });
}

export async function cancelAdministratorInvitation(request: {
  actor: Actor;
  email: string;
}): Promise<void> {
  const { actor, email } = request;
  requireInviter(actor);
  await transaction(async (tx) => {
    if ((await deleteInvitations(tx, actor, email)) === 0) throw new NotFoundError();
    const details = { mailId: await lastMailTo(tx, email) };
    await recordEvent(tx, { actor, action: "administrator.invitation-cancelled", details });
  });
}
