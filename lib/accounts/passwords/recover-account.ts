import { recordEvent } from "@/lib/audit/record-event";
import { queueMail } from "@/lib/mail/queue-mail";
import { transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { issueLink } from "../links";
import { securityNotice } from "../messages";

/**
 * Shuts an account's password and sign-ins, and gives a link for choosing a new password. It has
 * no actor because only the command line calls it: no administrator's page can take an account over.
 */
export function recoverAccount(request: {
  email: string;
  removeAuthenticator: boolean;
}): Promise<string> {
  const { email, removeAuthenticator } = request;
  return transaction(async (tx) => {
    const user = await tx.user.findUnique({ where: { email } });
    if (!user) throw new UserError(`No account has the address ${email}.`);
    const userId = user.id;
    await tx.user.update({ where: { id: userId }, data: { passwordHash: null } });
    await tx.signIn.deleteMany({ where: { userId } });
    await tx.oneTimeLink.deleteMany({ where: { userId } });
    if (removeAuthenticator) await tx.authenticator.deleteMany({ where: { userId } });
    const link = await issueLink(tx, { purpose: "passwordReset", userId, provenEmail: email });
    await queueMail(tx, [securityNotice(email, "The office started a reset of your password")]);
    const details = { userId, removeAuthenticator };
    await recordEvent(tx, { actor: null, action: "account.recovery-started", details });
    return link;
  });
}
