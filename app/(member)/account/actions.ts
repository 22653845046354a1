"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { dataAction, formAction } from "@/app/_server/action";
import { readSignInToken } from "@/app/_server/session-cookie";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import {
  confirmAddressChange,
  renameAccount,
  requestAddressChange,
} from "@/lib/office/accounts/change-identity";
import { typedCode, typedPassword } from "@/lib/office/accounts/fields";
import { changePassword } from "@/lib/office/accounts/passwords/change-password";
import { revokeOtherSignIns, revokeSignIn } from "@/lib/office/accounts/sign-in/end-sign-ins";
import {
  enableAuthenticator,
  removeAuthenticator,
  startAuthenticator,
} from "@/lib/office/accounts/two-step/manage-authenticator";
import { found } from "@/lib/platform/errors";
import { emailAddress, requiredText, rowId } from "@/lib/platform/fields";

const reauthentication = z.object({ currentPassword: typedPassword.default("") });

async function fromHere<Request>(request: Request): Promise<Request & { token: string }> {
  return { ...request, token: found(await readSignInToken()) };
}

export const savePassword = formAction(
  "signed-in",
  reauthentication.extend({ password: typedPassword }),
  async (request) => {
    await changePassword(await fromHere(request));
    return { message: "Password saved. You are signed out everywhere else." };
  },
);

export const signOutOne = formAction(
  "signed-in",
  z.object({ signInId: rowId }),
  async (request) => {
    await revokeSignIn(request);
    return { message: "That browser is signed out." };
  },
);

export const signOutOthers = formAction("signed-in", z.object({}), async (request) => {
  await revokeOtherSignIns(await fromHere(request));
  return { message: "You are signed out everywhere else." };
});

export const startTwoSteps = dataAction("signed-in", reauthentication, async (request) => {
  return { status: "started" as const, ...(await startAuthenticator(await fromHere(request))) };
});

export const enableTwoSteps = dataAction(
  "signed-in",
  z.object({ code: typedCode }),
  async (request) => {
    const recoveryCodes = await enableAuthenticator(await fromHere(request));
    return { status: "enabled" as const, recoveryCodes };
  },
);

export const removeTwoSteps = formAction(
  "signed-in",
  reauthentication.extend({ code: typedCode }),
  async (request) => {
    await removeAuthenticator(await fromHere(request));
    return { message: "Two-step sign-in is off." };
  },
);

export const saveName = formAction(
  "signed-in",
  z.object({ name: requiredText(200) }),
  async (request) => {
    await renameAccount(request);
    return { message: "Your name is saved." };
  },
);

export const askForAddress = formAction(
  "signed-in",
  reauthentication.extend({ email: emailAddress }),
  async (request) => {
    await requestAddressChange(await fromHere(request));
    if (!mailIsSetUp())
      return { message: "This site sends no mail. Ask the match office for your link." };
    return { message: `Follow the link that is on its way to ${request.email}.` };
  },
);

export const confirmAddress = formAction(
  "signed-in",
  z.object({ linkToken: requiredText(200) }),
  async (request) => {
    await confirmAddressChange(request);
    redirect("/account");
  },
);
