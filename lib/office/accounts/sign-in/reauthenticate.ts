import { fromNow, MINUTE } from "@/lib/core/durations";
import { db } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { hashToken } from "@/lib/platform/secrets";
import { passwordMatches } from "../passwords/passwords";
import { refundAttempt, throttle, type Counter } from "../throttle";
import type { FromSignIn } from "./end-sign-ins";

export const FRESH_SIGN_IN = 10 * MINUTE;

export interface Reauthentication extends FromSignIn {
  currentPassword: string;
}

/** A browser left open must not be enough to change how the account is signed in to. */
export async function reauthenticate(request: Reauthentication): Promise<void> {
  const { actor, token, currentPassword } = request;
  const { passwordHash } = await db.user.findUniqueOrThrow({ where: { id: actor.id } });
  if (!passwordHash) {
    const fresh = { tokenHash: hashToken(token), createdAt: { gt: fromNow(-FRESH_SIGN_IN) } };
    if (await db.signIn.count({ where: fresh })) return;
    throw new UserError("To make sure that it is you, sign out, sign in again and then retry.");
  }
  const counter: Counter = ["reauthentication", actor.id];
  await throttle(counter);
  if (!(await passwordMatches(passwordHash, currentPassword))) {
    throw new UserError("That is not your current password.", "currentPassword");
  }
  await refundAttempt(counter);
}
