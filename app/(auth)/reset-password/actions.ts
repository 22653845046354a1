"use server";

import { z } from "zod";
import { enter } from "@/app/(auth)/enter";
import { formAction } from "@/app/_server/action";
import { currentClient } from "@/app/_server/session";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import { linkToken, typedPassword } from "@/lib/office/accounts/fields";
import {
  requestPasswordReset,
  resetPassword,
} from "@/lib/office/accounts/passwords/reset-password";
import { emailAddress } from "@/lib/platform/fields";

export const requestReset = formAction(
  "public",
  z.object({ email: emailAddress }),
  async ({ email }) => {
    await requestPasswordReset({ email, client: await currentClient() });
    const where = mailIsSetUp() ? "is on its way" : "is waiting with the office";
    return { message: `If ${email} has an account, a link ${where}. It works for an hour.` };
  },
);

export const choosePassword = formAction(
  "public",
  z.object({ token: linkToken, password: typedPassword }),
  async (input) => enter(await resetPassword({ ...input, client: await currentClient() })),
);
