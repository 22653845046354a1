"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { enter } from "@/app/(auth)/enter";
import { formAction } from "@/app/_server/action";
import { START_PAGE } from "@/app/_server/return-path";
import { currentClient } from "@/app/_server/session";
import { linkToken, newAccount } from "@/lib/office/accounts/fields";
import {
  acceptInvitation,
  acceptInvitationAsNewcomer,
} from "@/lib/office/accounts/joining/accept-invitation";
import { confirmInvitedAddress } from "@/lib/office/accounts/joining/confirm-invited-address";
import { emailAddress } from "@/lib/platform/fields";

const invitation = z.object({ token: linkToken });

export const accept = formAction("signed-in", invitation, async (request) => {
  await acceptInvitation(request);
  redirect(START_PAGE);
});

export const acceptAsNewcomer = formAction("public", invitation.extend(newAccount), async (input) =>
  enter(await acceptInvitationAsNewcomer({ ...input, client: await currentClient() })),
);

export const confirmAddress = formAction(
  "public",
  invitation.extend({ email: emailAddress }),
  async (input) => {
    await confirmInvitedAddress(input);
    return { message: `Check your mail: the link to continue is on its way to ${input.email}.` };
  },
);
