"use server";

import { z } from "zod";
import { formAction } from "@/app/_server/action";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import {
  cancelAdministratorInvitation,
  inviteAdministrator,
  removeAdministrator,
} from "@/lib/office/accounts/administrators/manage-administrators";
import {
  signOutAccount,
  signOutAccountInput,
} from "@/lib/office/accounts/administrators/sign-out-account";
import { emailAddress, rowId } from "@/lib/platform/fields";

const address = z.object({ email: emailAddress });

export const invite = formAction("administrator", address, async (request) => ({
  link: await inviteAdministrator(request),
  message: mailIsSetUp()
    ? `This link is on its way to ${request.email}.`
    : `Send this link to ${request.email}, and to nobody else.`,
}));

export const cancelInvitation = formAction("administrator", address, async (request) => {
  await cancelAdministratorInvitation(request);
  return { message: "The link no longer works." };
});

export const remove = formAction("administrator", z.object({ userId: rowId }), async (request) => {
  await removeAdministrator(request);
  return { message: "Administrator removed." };
});

export const signOutSomeone = formAction("administrator", signOutAccountInput, async (request) => {
  await signOutAccount(request);
  return { message: `${request.email} is signed out everywhere.` };
});
