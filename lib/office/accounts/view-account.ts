import { fromNow } from "@/lib/core/durations";
import { db } from "@/lib/platform/database";
import { hashToken } from "@/lib/platform/secrets";
import type { FromSignIn } from "./sign-in/end-sign-ins";
import { FRESH_SIGN_IN } from "./sign-in/reauthenticate";
import { IDLE_LIMIT } from "./sign-in/sign-ins";

export interface AccountView {
  name: string;
  email: string;
  hasPassword: boolean;
  /** Without a password, only a recent sign-in shows that the owner is at the browser. */
  mustSignInAgain: boolean;
  /** `null` while two-step sign-in is off. */
  recoveryCodesLeft: number | null;
  signIns: { id: string; device: string; createdAt: Date; isCurrent: boolean }[];
}

export async function viewAccount({ actor, token }: FromSignIn): Promise<AccountView> {
  const live = { expiresAt: { gt: new Date() }, lastSeenAt: { gt: fromNow(-IDLE_LIMIT) } };
  const { name, email, passwordHash, authenticator, signIns } = await db.user.findUniqueOrThrow({
    where: { id: actor.id },
    include: {
      authenticator: true,
      signIns: { where: { awaitsCode: false, ...live }, orderBy: { createdAt: "desc" } },
    },
  });
  const isFresh = signIns.some(
    ({ tokenHash, createdAt }) =>
      tokenHash === hashToken(token) && createdAt > fromNow(-FRESH_SIGN_IN),
  );
  return {
    name,
    email,
    hasPassword: passwordHash !== null,
    mustSignInAgain: passwordHash === null && !isFresh,
    recoveryCodesLeft: authenticator?.enabled ? authenticator.recoveryCodeHashes.length : null,
    signIns: signIns.map(({ id, device, createdAt, tokenHash }) => ({
      id,
      device,
      createdAt,
      isCurrent: tokenHash === hashToken(token),
    })),
  };
}
