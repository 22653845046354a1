"use server";

import { z } from "zod";
import { enter } from "@/app/(auth)/enter";
import { formAction } from "@/app/_server/action";
import { returnPath, signInPath, START_PAGE } from "@/app/_server/return-path";
import { currentClient } from "@/app/_server/session";
import { SIGN_IN_LINK_MINUTES } from "@/lib/core/issue-links";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import { linkToken } from "@/lib/office/accounts/fields";
import { requestSignInLink } from "@/lib/office/accounts/sign-in/request-sign-in-link";
import { signInWithLink } from "@/lib/office/accounts/sign-in/sign-in-with-link";
import { emailAddress } from "@/lib/platform/fields";

const destination = z.object({ next: z.string().optional() });

export const askForLink = formAction(
  "public",
  destination.extend({ email: emailAddress }),
  async ({ email, next }) => {
    const path = returnPath(next);
    const client = await currentClient();
    await requestSignInLink({ email, next: path === START_PAGE ? undefined : path, client });
    const where = mailIsSetUp() ? "is on its way" : "is waiting with the office";
    return {
      message: `If ${email} has an invitation to a cycle, or is the confirmed address of an account, a link ${where}. Use it within ${SIGN_IN_LINK_MINUTES} minutes.`,
    };
  },
);

export const followLink = formAction(
  "public",
  destination.extend({ token: linkToken }),
  // By way of the sign-in page, which asks for a code or sends the person on.
  async ({ token, next }) =>
    enter(await signInWithLink({ token, client: await currentClient() }), signInPath(next)),
);
