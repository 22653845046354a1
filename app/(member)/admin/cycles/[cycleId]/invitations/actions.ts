"use server";

import { z } from "zod";
import { formAction } from "@/app/_server/action";
import { countOf } from "@/components/ui/format";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { dismissFailedMail } from "@/lib/core/mail/dismiss-failed-mail";
import { resendFailedMail } from "@/lib/core/mail/resend-failed-mail";
import { mailInvitations } from "@/lib/office/messages/mail-group";
import { rowId } from "@/lib/platform/fields";

export const mailInvitationsAction = formAction(
  "administrator",
  cycleReference.extend({ audience: z.enum(["applicants", "staff", "uninvited"]) }),
  async (request) => {
    return { message: `Sending ${countOf(await mailInvitations(request), "invitation")}.` };
  },
);

const outbox = z.object({ cycleId: rowId.optional() });

export const dismissFailedMailAction = formAction("administrator", outbox, dismissFailedMail);

export const resendFailedMailAction = formAction("administrator", outbox, async (request) => {
  return { message: `Sending ${countOf(await resendFailedMail(request), "message")} again.` };
});
