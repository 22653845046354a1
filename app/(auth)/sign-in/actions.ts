"use server";

import { z } from "zod";
import { formAction } from "@/app/_server/action";
import { currentClient } from "@/app/_server/session";
import { readSignInToken } from "@/app/_server/session-cookie";
import { typedCode } from "@/lib/office/accounts/fields";
import { signInWithCode } from "@/lib/office/accounts/sign-in/sign-in-with-code";
import { enter } from "../enter";

export const submitCode = formAction(
  "public",
  z.object({ code: typedCode, next: z.string().optional() }),
  async ({ code, next }) => {
    const token = (await readSignInToken()) ?? "";
    await enter(await signInWithCode({ token, code, client: await currentClient() }), next);
  },
);
