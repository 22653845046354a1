import type { Authenticator } from "@/generated/prisma/client";
import { recordEvent } from "@/lib/core/events/record-event";
import { db, transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { hashToken } from "@/lib/platform/secrets";
import type { Client } from "../client";
import { refundAttempt, throttle } from "../throttle";
import { spendCode } from "../two-step/authenticator-codes";
import { WrongCodeError } from "../two-step/manage-authenticator";
import { startSignIn, type SignInToken } from "./sign-ins";

const TOO_LATE = "That took too long. Go back and sign in again.";

function findAuthenticator(token: string): Promise<Authenticator | null> {
  const waiting = { tokenHash: hashToken(token), awaitsCode: true, expiresAt: { gt: new Date() } };
  return db.authenticator.findFirst({
    where: { enabled: true, user: { signIns: { some: waiting } } },
  });
}

export async function awaitsCode(token: string): Promise<boolean> {
  return (await findAuthenticator(token)) !== null;
}

/** Exchanges a half-finished sign-in for a whole one. */
export async function signInWithCode(request: {
  token: string;
  code: string;
  client: Client;
}): Promise<SignInToken> {
  const { token, code, client } = request;
  const authenticator = await findAuthenticator(token);
  if (!authenticator) throw new UserError(TOO_LATE);
  const { userId } = authenticator;
  await throttle(["code", userId]);

  const signIn = await transaction(async (tx) => {
    if (!(await spendCode(tx, authenticator, code))) {
      await recordEvent(tx, { actor: null, action: "account.code-refused", details: { userId } });
      return null;
    }
    const { count } = await tx.signIn.deleteMany({ where: { tokenHash: hashToken(token) } });
    if (count === 0) throw new UserError(TOO_LATE);
    return startSignIn(tx, { userId, method: "code", client });
  });
  if (!signIn) throw new WrongCodeError();
  await refundAttempt(["code", userId]);
  return signIn;
}
