import { recordEvent } from "@/lib/core/events/record-event";
import { db, transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import type { Client } from "../client";
import { passwordMatches } from "../passwords/passwords";
import { refundAttempt, throttle, type Counter } from "../throttle";
import { startSignIn, type SignInToken } from "./sign-ins";

const REFUSAL = "That email address and password do not match an account.";

export async function signInWithPassword(request: {
  email: string;
  password: string;
  client: Client;
}): Promise<SignInToken> {
  const { email, password, client } = request;
  // The narrow limit comes first, so that one network cannot use up the account's and lock it.
  const counters: Counter[] = [
    ["passwordFromNetwork", email, client.network],
    ["signInsFromNetwork", client.network],
    ["passwordFromAnywhere", email],
  ];
  await throttle(...counters);

  const user = await db.user.findUnique({ where: { email } });
  const matches = await passwordMatches(user?.passwordHash, password);
  if (!user || !matches) {
    const details = { userId: user?.id ?? null };
    await transaction((tx) =>
      recordEvent(tx, { actor: null, action: "account.sign-in-refused", details }),
    );
    throw new UserError(REFUSAL);
  }

  await refundAttempt(...counters);
  return transaction(async (tx) => {
    // A reset that ends all sign-ins must not miss one that was checked against the old password.
    const unchanged = await tx.$queryRaw<unknown[]>`
      SELECT 1 FROM "User" WHERE id = ${user.id} AND "passwordHash" = ${user.passwordHash} FOR SHARE`;
    if (unchanged.length === 0) throw new UserError(REFUSAL);
    return startSignIn(tx, { userId: user.id, method: "password", client });
  });
}
