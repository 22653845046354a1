import { queueMail } from "@/lib/core/mail/queue-mail";
import { transaction } from "@/lib/platform/database";
import { issueLink, SpentLinkError } from "../links";
import { invitationMessage } from "../messages";
import { countAttempt, throttle } from "../throttle";
import { findInvitation } from "./find-invitation";

/** Mails a copy of an invitation, which then proves that its holder reads that address. */
export async function confirmInvitedAddress(request: {
  token: string;
  email: string;
}): Promise<void> {
  const { token, email } = request;
  const invitation = await findInvitation(token);
  if (!invitation || invitation.link.provenEmail) throw new SpentLinkError();
  const { purpose, applicantId, staffMemberId, issuerId, listedEmail, tokenHash } = invitation.link;
  const { limitedTo, cycleIds } = invitation.link;
  await throttle(["mailFromLink", tokenHash]);
  if (!(await countAttempt(["mailToAddress", "invitation", email]))) return;

  await transaction(async (tx) => {
    const copy = { purpose, applicantId, staffMemberId, issuerId, listedEmail, provenEmail: email };
    const url = await issueLink(tx, { ...copy, limitedTo, cycleIds });
    const { offer, access } = invitation;
    const message = await invitationMessage(tx, { to: email, offer, access, url });
    await queueMail(tx, [{ ...message, applicantId }], invitation.cycleId);
  });
}
