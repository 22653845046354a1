"use server";

import { z } from "zod";
import { formAction } from "@/app/_server/action";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import {
  cancelAdministratorInvitation,
  inviteAdministrator,
} from "@/lib/office/accounts/administrators/invite-administrator";
import {
  changeAccess,
  removeAdministrator,
} from "@/lib/office/accounts/administrators/manage-administrators";
import { scopeForm, scopeIn } from "@/lib/office/accounts/administrators/scopes";
import {
  signOutAccount,
  signOutAccountInput,
} from "@/lib/office/accounts/administrators/sign-out-account";
import { emailAddress, rowId } from "@/lib/platform/fields";

const address = z.object({ email: emailAddress });

export const invite = formAction(
  "administrator",
  scopeForm.extend(address.shape),
  async (request) => {
    const { actor, email } = request;
    const link = await inviteAdministrator({ actor, email, scope: scopeIn(request) });
    if (!mailIsSetUp()) {
      return { link, message: `Now send this link to ${email} yourself, and to nobody else.` };
    }
    const spare = link
      ? " You need not send anything. Should it not arrive, this is the same link."
      : "";
    return { link, message: `The invitation is on its way to ${email}.${spare}` };
  },
);

export const saveAccess = formAction(
  "administrator",
  scopeForm.extend({ userId: rowId }),
  async (request) => {
    await changeAccess({ actor: request.actor, userId: request.userId, scope: scopeIn(request) });
    return { message: "Access changed." };
  },
);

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
