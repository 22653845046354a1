"use server";

import { formAction } from "@/app/_server/action";
import { countOf } from "@/components/ui/format";
import { invitationGroup, mailInvitations } from "@/lib/office/accounts/joining/invite-everyone";

export const mailInvitationsAction = formAction(
  "administrator",
  invitationGroup,
  async (request) => {
    return { message: `Sending ${countOf(await mailInvitations(request), "invitation")}.` };
  },
);
