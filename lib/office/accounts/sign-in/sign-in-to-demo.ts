import { transaction } from "@/lib/platform/database";
import { found, NotFoundError } from "@/lib/platform/errors";
import { settings } from "@/lib/platform/settings";
import type { Client } from "../client";
import { DEMO_ACCOUNTS } from "../demo-accounts";
import { startSignIn, type SignInToken } from "./sign-ins";

export async function signInToDemo(request: {
  email: string;
  client: Client;
}): Promise<SignInToken> {
  const { email, client } = request;
  if (!settings().demo || !DEMO_ACCOUNTS.some((account) => account.email === email)) {
    throw new NotFoundError();
  }
  return transaction(async (tx) => {
    const user = found(await tx.user.findUnique({ where: { email } }));
    return startSignIn(tx, { userId: user.id, method: "demo", client });
  });
}
