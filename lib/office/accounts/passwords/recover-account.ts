import type { User } from "@/generated/prisma/client";
import { recordEvent } from "@/lib/core/events/record-event";
import { queueMail } from "@/lib/core/mail/queue-mail";
import { transaction, type Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { issueLink } from "../links";
import { securityNotice } from "../messages";

export async function findAccount(tx: Transaction, email: string): Promise<User> {
  const user = await tx.user.findUnique({ where: { email } });
  if (!user) throw new UserError(`No account has the address ${email}.`, "email");
  return user;
}

/** Ends an account's password and sign-ins, and gives a link for choosing a new password. */
export async function shutPassword(tx: Transaction, { id: userId, email }: User): Promise<string> {
  await tx.user.update({ where: { id: userId }, data: { passwordHash: null } });
  await tx.signIn.deleteMany({ where: { userId } });
  await tx.oneTimeLink.deleteMany({ where: { userId } });
  return issueLink(tx, { purpose: "passwordReset", userId, provenEmail: email });
}

/** Gives the link to its caller, and so is for the command line only: no page can take an account over. */
export function recoverAccount(request: {
  email: string;
  removeAuthenticator: boolean;
}): Promise<string> {
  const { email, removeAuthenticator } = request;
  return transaction(async (tx) => {
    const user = await findAccount(tx, email);
    const link = await shutPassword(tx, user);
    if (removeAuthenticator) await tx.authenticator.deleteMany({ where: { userId: user.id } });
    await queueMail(tx, [securityNotice(email, "The office started a reset of your password")]);
    const details = { userId: user.id, removeAuthenticator };
    await recordEvent(tx, { actor: null, action: "account.recovery-started", details });
    return link;
  });
}
