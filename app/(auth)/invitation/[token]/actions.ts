"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { enter } from "@/app/(auth)/enter";
import { formAction } from "@/app/_server/action";
import { returnPath } from "@/app/_server/return-path";
import { currentClient } from "@/app/_server/session";
import { linkToken, newAccountByMail } from "@/lib/office/accounts/fields";
import {
  acceptInvitation,
  acceptInvitationAsNewcomer,
} from "@/lib/office/accounts/joining/accept-invitation";
import { confirmInvitedAddress } from "@/lib/office/accounts/joining/confirm-invited-address";
import { emailAddress } from "@/lib/platform/fields";

const invitation = z.object({ token: linkToken, next: z.string().optional() });

export const accept = formAction("signed-in", invitation, async (request) => {
  await acceptInvitation(request);
  redirect(returnPath(request.next));
});

export const acceptAsNewcomer = formAction(
  "public",
  invitation.extend(newAccountByMail),
  async (input) =>
    enter(
      await acceptInvitationAsNewcomer({ ...input, client: await currentClient() }),
      input.next,
    ),
);

export const confirmAddress = formAction(
  "public",
  invitation.extend({ email: emailAddress }),
  async (input) => {
    await confirmInvitedAddress(input);
    return { message: `Check your mail: the link to continue is on its way to ${input.email}.` };
  },
);
