"use server";

import { z } from "zod";
import { formAction } from "@/app/_server/action";
import { countOf } from "@/components/ui/format";
import { resendFailedMail } from "@/lib/core/mail/resend-failed-mail";
import { invitationGroup } from "@/lib/office/accounts/joining/invite-everyone";
import { mailInvitations } from "@/lib/office/messages/mail-group";

export const mailInvitationsAction = formAction(
  "administrator",
  invitationGroup,
  async (request) => {
    return { message: `Sending ${countOf(await mailInvitations(request), "invitation")}.` };
  },
);

export const resendFailedMailAction = formAction("administrator", z.object({}), async (request) => {
  return { message: `Sending ${countOf(await resendFailedMail(request), "message")} again.` };
});
