import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { authorise, INSTALLATION } from "@/lib/core/authorise";
import { recordEvent } from "@/lib/core/events/record-event";
import { queueMail } from "@/lib/core/mail/queue-mail";
import { transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { checkbox, emailAddress } from "@/lib/platform/fields";
import { officeResetMessage, securityNotice } from "../messages";
import { findAccount, shutPassword } from "../passwords/recover-account";

export const signOutAccountInput = z.object({ email: emailAddress, resetPassword: checkbox });

/** A reset link goes only to the account's address: whoever held it could read that person's lists. */
export async function signOutAccount(
  request: z.infer<typeof signOutAccountInput> & { actor: Actor },
): Promise<void> {
  const { actor, email, resetPassword } = request;
  authorise(actor, "change", INSTALLATION);
  if (email === actor.email) throw new UserError("Use “Your account” for your own.", "email");
  await transaction(async (tx) => {
    const user = await findAccount(tx, email);
    if (resetPassword) {
      await queueMail(tx, [officeResetMessage({ to: email, url: await shutPassword(tx, user) })]);
    } else {
      await tx.signIn.deleteMany({ where: { userId: user.id } });
      await queueMail(tx, [securityNotice(email, "The office signed you out everywhere")]);
    }
    const details = { userId: user.id, resetPassword };
    await recordEvent(tx, { actor, action: "account.signed-out-by-office", details });
  });
}
