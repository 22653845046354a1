import { recordEvent } from "@/lib/core/events/record-event";
import { queueMail } from "@/lib/core/mail/queue-mail";
import { transaction } from "@/lib/platform/database";
import { securityNotice } from "../messages";
import { deleteOtherSignIns } from "../sign-in/end-sign-ins";
import { reauthenticate, type Reauthentication } from "../sign-in/reauthenticate";
import { hashNewPassword } from "./passwords";

export async function changePassword(
  request: Reauthentication & { password: string },
): Promise<void> {
  const { actor, password } = request;
  await reauthenticate(request);
  const passwordHash = await hashNewPassword(password, actor.email);
  await transaction(async (tx) => {
    await tx.user.update({ where: { id: actor.id }, data: { passwordHash } });
    await tx.oneTimeLink.deleteMany({ where: { userId: actor.id } });
    await deleteOtherSignIns(tx, request);
    await queueMail(tx, [securityNotice(actor.email, "Your password was changed")]);
    await recordEvent(tx, { actor, action: "account.password-changed" });
  });
}
