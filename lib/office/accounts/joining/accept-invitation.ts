import type { Actor } from "@/lib/core/actor";
import { IN_OFFICE } from "@/lib/core/authorise";
import { readVocabulary } from "@/lib/core/cycles/read-vocabulary";
import { sayIn } from "@/lib/core/cycles/say";
import { recordEvent } from "@/lib/core/events/record-event";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, UserError, whyRefused } from "@/lib/platform/errors";
import { scopeInWords, scopeOfLink } from "../administrators/scopes";
import { createAccount, type NewAccountByLink } from "../create-account";
import { SpentLinkError, spendLink } from "../links";
import { hashNewPassword } from "../passwords/passwords";
import { startSignIn, type SignInToken } from "../sign-in/sign-ins";
import { refundAttempt, throttle, type Counter } from "../throttle";
import { findInvitation, mailReaches, type Invitation } from "./find-invitation";

async function requireInvitation(token: string): Promise<Invitation> {
  const invitation = await findInvitation(token);
  if (!invitation) throw new SpentLinkError();
  return invitation;
}

const ALREADY_ADMINISTRATOR =
  "You are an administrator already, and no invitation changes your access.";

/** An account has one place in a cycle or on a staff, and one kind of access. */
async function requireRoom(
  tx: Transaction,
  { link, cycleId }: Invitation,
  userId: string,
): Promise<void> {
  const { applicantId, staffMemberId } = link;
  if (!cycleId) {
    if (await tx.user.count({ where: { id: userId, ...IN_OFFICE } }))
      throw new ConflictError(ALREADY_ADMINISTRATOR);
    return;
  }
  const institution = { staff: { some: { id: staffMemberId ?? "" } } };
  const places = await (applicantId
    ? tx.applicant.count({ where: { userId, cycleId } })
    : tx.staffMember.count({ where: { userId, institution } }));
  if (places === 0) return;
  const say = sayIn(await readVocabulary(tx, cycleId));
  const place = applicantId ? "an applicant in this cycle" : "on this institution's staff";
  throw new ConflictError(say(`Your account is already ${place}.`));
}

/** Each update asks for a free place, since one person can hold several links to it. */
async function takePlace(tx: Transaction, invitation: Invitation, userId: string): Promise<void> {
  const { applicantId, staffMemberId, listedEmail, limitedTo, cycleIds } = invitation.link;
  await requireRoom(tx, invitation, userId);
  if (applicantId) {
    const where = { id: applicantId, userId: null };
    const { count } = await tx.applicant.updateMany({ where, data: { userId } });
    if (count === 0) throw new SpentLinkError();
    await tx.oneTimeLink.deleteMany({ where: { applicantId } });
  } else if (staffMemberId) {
    const where = { id: staffMemberId, userId: null };
    const { count } = await tx.staffMember.updateMany({ where, data: { userId } });
    if (count === 0) throw new SpentLinkError();
    await tx.oneTimeLink.deleteMany({ where: { staffMemberId } });
  } else {
    const { count } = await tx.user.updateMany({
      where: { id: userId, isAdministrator: false, limitedTo: null },
      data: { isAdministrator: limitedTo === null, limitedTo, cycleIds },
    });
    if (count === 0) throw new ConflictError(ALREADY_ADMINISTRATOR);
    await tx.oneTimeLink.deleteMany({ where: { purpose: "administrator", listedEmail } });
  }
}

async function redeem(tx: Transaction, invitation: Invitation, userId: string): Promise<void> {
  const { link, cycleId } = invitation;
  const { applicantId, staffMemberId, issuerId } = link;
  // Two links to one place, used at once, would otherwise deadlock over deleting each other.
  const place = applicantId ?? staffMemberId ?? link.listedEmail;
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`place ${place}`}, 0))`;
  await spendLink(tx, link);
  await takePlace(tx, invitation, userId);
  const access = cycleId ? undefined : await scopeInWords(tx, scopeOfLink(link));
  await recordEvent(tx, {
    actor: { id: userId },
    cycleId,
    action: link.purpose === "administrator" ? "administrator.added" : "invitation.accepted",
    details: { applicantId, staffMemberId, issuerId, ...(access && { access }) },
  });
}

interface Acceptance {
  actor: Actor;
  token: string;
}

async function requireInvitationFor({ actor, token }: Acceptance): Promise<Invitation> {
  const invitation = await requireInvitation(token);
  if (invitation.link.issuerId === actor.id && invitation.email !== actor.email) {
    throw new UserError("You made this link for someone else. Send it to them instead.");
  }
  return invitation;
}

export function findAcceptanceRefusal(request: Acceptance): Promise<string | null> {
  return whyRefused(async () =>
    requireRoom(db, await requireInvitationFor(request), request.actor.id),
  );
}

/** The link decides who joins, never the address: someone else may have signed up with that. */
export async function acceptInvitation(request: Acceptance): Promise<void> {
  const invitation = await requireInvitationFor(request);
  await transaction((tx) => redeem(tx, invitation, request.actor.id));
}

export async function acceptInvitationAsNewcomer(request: NewAccountByLink): Promise<SignInToken> {
  const { token, name, email, password, client } = request;
  const invitation = await requireInvitation(token);
  const { provenEmail, issuerId, tokenHash } = invitation.link;
  const emailConfirmed = email === provenEmail;
  if (!emailConfirmed && mailIsSetUp()) {
    throw new UserError("Use the address that this invitation was sent to.", "email");
  }
  const needsNone = emailConfirmed && mailReaches(invitation) && password === "";
  const passwordHash = needsNone ? null : await hashNewPassword(password, email);

  // A refusal shows that the address has an account. A director can make any number of links.
  const probes: Counter = ["takenAddress", provenEmail ? tokenHash : (issuerId ?? tokenHash)];
  await throttle(probes);
  const signIn = await transaction(async (tx) => {
    const user = await createAccount(tx, { name, email, emailConfirmed, passwordHash });
    await redeem(tx, invitation, user.id);
    return startSignIn(tx, { userId: user.id, method: "link", client });
  });
  await refundAttempt(probes);
  return signIn;
}
