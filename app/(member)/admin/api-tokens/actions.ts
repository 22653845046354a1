"use server";

import { formAction } from "@/app/_server/action";
import { createToken, createTokenInput, revokeToken, tokenReference } from "@/lib/edge/api/tokens";

export const createTokenAction = formAction("administrator", createTokenInput, async (request) => ({
  message: "Copy the token now. It is not shown again.",
  linkLabel: "Token",
  link: await createToken(request),
}));

export const revokeTokenAction = formAction("administrator", tokenReference, revokeToken);
