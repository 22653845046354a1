import { recordEvent } from "@/lib/core/events/record-event";
import { queueMail } from "@/lib/core/mail/queue-mail";
import { db, transaction } from "@/lib/platform/database";
import type { Client } from "../client";
import { issueLink, liveLink, spendLink, SpentLinkError } from "../links";
import { passwordResetMessage, securityNotice } from "../messages";
import { startSignIn, type SignInToken } from "../sign-in/sign-ins";
import { clearAttempts, countAttempt, inFixedTime, throttle } from "../throttle";
import { hashNewPassword } from "./passwords";

async function mailResetLink(email: string): Promise<void> {
  if (!(await countAttempt(["mailToAddress", "reset", email]))) return;
  const user = await db.user.findUnique({ where: { email } });
  if (!user) return;
  await transaction(async (tx) => {
    const url = await issueLink(tx, {
      purpose: "passwordReset",
      userId: user.id,
      provenEmail: email,
    });
    await queueMail(tx, [passwordResetMessage({ to: email, url })]);
    const details = { userId: user.id };
    await recordEvent(tx, { actor: null, action: "account.password-reset-requested", details });
  });
}

export async function requestPasswordReset(request: {
  email: string;
  client: Client;
}): Promise<void> {
  await throttle(["requestsFromNetwork", request.client.network]);
  await inFixedTime(mailResetLink(request.email));
}

/** The address of the account that a live link resets. */
export async function findResetAddress(token: string): Promise<string | null> {
  const user = await db.oneTimeLink.findUnique({ where: liveLink(token, "passwordReset") }).user();
  return user?.email ?? null;
}

/** Ends every sign-in. An authenticator stays, and its code is asked for next. */
export async function resetPassword(request: {
  token: string;
  password: string;
  client: Client;
}): Promise<SignInToken> {
  const { token, password, client } = request;
  const link = await db.oneTimeLink.findUnique({
    where: liveLink(token, "passwordReset"),
    include: { user: true },
  });
  if (!link?.user) throw new SpentLinkError();
  const { id: userId, email } = link.user;
  const emailConfirmed = link.user.emailConfirmed || link.provenEmail === email;
  const passwordHash = await hashNewPassword(password, email);

  const signIn = await transaction(async (tx) => {
    await tx.user.update({ where: { id: userId }, data: { passwordHash, emailConfirmed } });
    await spendLink(tx, link);
    await tx.oneTimeLink.deleteMany({ where: { userId } });
    await tx.signIn.deleteMany({ where: { userId } });
    await queueMail(tx, [securityNotice(email, "Your password was reset")]);
    await recordEvent(tx, { actor: { id: userId }, action: "account.password-reset" });
    return startSignIn(tx, { userId, method: "link", client });
  });
  await clearAttempts(
    ["passwordFromAnywhere", email],
    ["passwordFromNetwork", email, client.network],
  );
  return signIn;
}
