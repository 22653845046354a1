"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { enter } from "@/app/(auth)/enter";
import { formAction } from "@/app/_server/action";
import { START_PAGE } from "@/app/_server/return-path";
import { currentClient } from "@/app/_server/session";
import { linkToken, newAccount, newAccountByMail, place } from "@/lib/office/accounts/fields";
import { joinCycle } from "@/lib/office/accounts/joining/join-cycle";
import {
  finishSignUp,
  requestSignUp,
  signUpUnconfirmed,
} from "@/lib/office/accounts/joining/sign-up";
import { emailAddress, rowId } from "@/lib/platform/fields";

const cycle = z.object({ cycleId: rowId });

export const join = formAction("signed-in", cycle.and(place), async (request) => {
  await joinCycle(request);
  redirect(START_PAGE);
});

export const requestLink = formAction(
  "public",
  cycle.extend({ email: emailAddress }),
  async (input) => {
    await requestSignUp({ ...input, client: await currentClient() });
    return { message: `Check your mail: the link to continue is on its way to ${input.email}.` };
  },
);

export const finish = formAction(
  "public",
  z.object({ token: linkToken, ...newAccountByMail }).and(place),
  async (input) => enter(await finishSignUp({ ...input, client: await currentClient() })),
);

export const signUp = formAction("public", cycle.extend(newAccount).and(place), async (input) => {
  await signUpUnconfirmed({ ...input, client: await currentClient() });
  redirect(`/sign-in?signed-up=1&next=/join/${input.cycleId}`);
});
