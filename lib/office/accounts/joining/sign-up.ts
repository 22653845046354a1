import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import { queueMail } from "@/lib/core/mail/queue-mail";
import { db, transaction } from "@/lib/platform/database";
import { found, NotFoundError } from "@/lib/platform/errors";
import type { Client } from "../client";
import { createAccount, TakenAddressError } from "../create-account";
import { issueLink, liveLink, spendLink, SpentLinkError } from "../links";
import { invitationMessage, signUpMessage } from "../messages";
import { hashNewPassword } from "../passwords/passwords";
import { startSignIn, type SignInToken } from "../sign-in/sign-ins";
import { countAttempt, throttle } from "../throttle";
import {
  addToCycle,
  findSignUpCycle,
  ListedAddressError,
  lockSignUp,
  type Place,
  type SignUpCycle,
} from "./join-cycle";
import { applicantOffer } from "./offers";

type Newcomer = Place & { name: string; password: string; client: Client };

/** The first of two steps. Every address gets one message, so the page learns nothing of it. */
export async function requestSignUp(request: {
  cycleId: string;
  email: string;
  client: Client;
}): Promise<void> {
  const { cycleId, email, client } = request;
  const cycle = found(await findSignUpCycle(cycleId));
  await throttle(["requestsFromNetwork", client.network]);
  if (!(await countAttempt(["mailToAddress", "sign-up", email]))) return;

  await transaction(async (tx) => {
    const listed = await tx.applicant.findFirst({ where: { cycleId, email, userId: null } });
    if (listed) {
      const link = { applicantId: listed.id, listedEmail: email, provenEmail: email };
      const url = await issueLink(tx, { ...link, purpose: "participant" });
      const message = await invitationMessage(tx, { to: email, offer: applicantOffer(cycle), url });
      await queueMail(tx, [{ ...message, applicantId: listed.id }], cycleId);
    } else {
      const url = await issueLink(tx, { purpose: "signUp", cycleId, provenEmail: email });
      await queueMail(tx, [signUpMessage({ to: email, cycleName: cycle.name, url })], cycleId);
    }
  });
}

export interface PendingSignUp {
  cycle: SignUpCycle;
  email: string;
  /** Safe to tell: whoever holds the link reads this address's mail. */
  hasAccount: boolean;
  tokenHash: string;
}

export async function findPendingSignUp(token: string): Promise<PendingSignUp | null> {
  const link = await db.oneTimeLink.findUnique({ where: liveLink(token, "signUp") });
  if (!link?.cycleId || !link.provenEmail) return null;
  const cycle = await findSignUpCycle(link.cycleId);
  const email = link.provenEmail;
  const hasAccount = (await db.user.count({ where: { email } })) > 0;
  return cycle && { cycle, email, hasAccount, tokenHash: link.tokenHash };
}

export async function finishSignUp(request: Newcomer & { token: string }): Promise<SignInToken> {
  const { token, name, password, client, ...place } = request;
  const pending = await findPendingSignUp(token);
  if (!pending) throw new SpentLinkError();
  const { cycle, email } = pending;
  const passwordHash = password === "" ? null : await hashNewPassword(password, email);
  return transaction(async (tx) => {
    await lockSignUp(tx, cycle.id, place);
    await spendLink(tx, pending);
    const person = await createAccount(tx, { name, email, emailConfirmed: true, passwordHash });
    await addToCycle(tx, { person, cycleId: cycle.id, place });
    return startSignIn(tx, { userId: person.id, method: "link", client });
  });
}

/**
 * For installations that cannot send mail. It answers alike whether or not the address was free,
 * and so signs nobody in.
 */
export async function signUpUnconfirmed(
  request: Newcomer & { cycleId: string; email: string },
): Promise<void> {
  const { cycleId, name, email, password, client, ...place } = request;
  if (mailIsSetUp()) throw new NotFoundError();
  found(await findSignUpCycle(cycleId));
  await throttle(["requestsFromNetwork", client.network]);
  const passwordHash = await hashNewPassword(password, email);
  try {
    await transaction(async (tx) => {
      await lockSignUp(tx, cycleId, place);
      const person = await createAccount(tx, { name, email, passwordHash });
      await addToCycle(tx, { person, cycleId, place });
    });
  } catch (error) {
    if (!(error instanceof TakenAddressError || error instanceof ListedAddressError)) throw error;
  }
}
