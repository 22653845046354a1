import { requireAdministrator, type Actor } from "@/lib/core/actor";
import { recordEvent } from "@/lib/core/events/record-event";
import { queueMail } from "@/lib/core/mail/queue-mail";
import { db, transaction } from "@/lib/platform/database";
import { ConflictError, found, UserError } from "@/lib/platform/errors";
import { ADMINISTRATOR_OFFER } from "../joining/offers";
import { issueLink } from "../links";
import { invitationMessage } from "../messages";
import { lockAdministrators } from "./lock-administrators";

export interface Administrators {
  current: { id: string; name: string; email: string; hasTwoSteps: boolean; isYou: boolean }[];
  invited: { email: string; expiresAt: Date }[];
}

export async function listAdministrators({ actor }: { actor: Actor }): Promise<Administrators> {
  requireAdministrator(actor);
  const users = await db.user.findMany({
    where: { isAdministrator: true },
    include: { authenticator: true },
    orderBy: { name: "asc" },
  });
  const links = await db.oneTimeLink.findMany({
    where: { purpose: "administrator", expiresAt: { gt: new Date() } },
    orderBy: { provenEmail: "asc" },
  });
  return {
    current: users.map(({ id, name, email, authenticator }) => ({
      id,
      name,
      email,
      hasTwoSteps: authenticator?.enabled ?? false,
      isYou: id === actor.id,
    })),
    invited: links.map(({ provenEmail, expiresAt }) => ({ email: provenEmail ?? "", expiresAt })),
  };
}

/** Mails the link and gives it too. It replaces any earlier link for that address. */
export async function inviteAdministrator(request: {
  actor: Actor;
  email: string;
}): Promise<string> {
  const { actor, email } = request;
  requireAdministrator(actor);
  return transaction(async (tx) => {
    if (await tx.user.count({ where: { email, isAdministrator: true } })) {
      throw new UserError("That person is already an administrator.", "email");
    }
    const link = { purpose: "administrator", provenEmail: email } as const;
    await tx.oneTimeLink.deleteMany({ where: link });
    const url = await issueLink(tx, { ...link, issuerId: actor.id });
    const mail = { to: email, url, offer: ADMINISTRATOR_OFFER };
    await queueMail(tx, [invitationMessage(mail, "administrator")]);
    await recordEvent(tx, { actor, action: "administrator.invited" });
    return url;
  });
}

export async function cancelAdministratorInvitation(request: {
  actor: Actor;
  email: string;
}): Promise<void> {
  const { actor, email } = request;
  requireAdministrator(actor);
  await transaction(async (tx) => {
    await tx.oneTimeLink.deleteMany({ where: { purpose: "administrator", provenEmail: email } });
    await recordEvent(tx, { actor, action: "administrator.invitation-cancelled" });
  });
}

/** Nobody removes themselves, so one always remains. The links and tokens they made go with them. */
export async function removeAdministrator(request: {
  actor: Actor;
  userId: string;
}): Promise<void> {
  const { actor, userId } = request;
  requireAdministrator(actor);
  if (userId === actor.id) throw new ConflictError("Ask another administrator to remove you.");
  await transaction(async (tx) => {
    await lockAdministrators(tx);
    // The actor too: two administrators may be removing each other.
    for (const id of [actor.id, userId]) {
      found(await tx.user.findUnique({ where: { id, isAdministrator: true } }));
    }
    await tx.user.update({ where: { id: userId }, data: { isAdministrator: false } });
    await tx.oneTimeLink.deleteMany({ where: { issuerId: userId } });
    await tx.signIn.deleteMany({ where: { userId } });
    await tx.apiToken.deleteMany({ where: { userId } });
    await recordEvent(tx, { actor, action: "administrator.removed", details: { userId } });
  });
}
