import { fromNow } from "@/lib/core/durations";
import { db } from "@/lib/platform/database";
import { hashToken } from "@/lib/platform/secrets";
import type { FromSignIn } from "./sign-in/end-sign-ins";
import { IDLE_LIMIT } from "./sign-in/sign-ins";

export interface AccountView {
  name: string;
  email: string;
  hasPassword: boolean;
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
  return {
    name,
    email,
    hasPassword: passwordHash !== null,
    recoveryCodesLeft: authenticator?.enabled ? authenticator.recoveryCodeHashes.length : null,
    signIns: signIns.map(({ id, device, createdAt, tokenHash }) => ({
      id,
      device,
      createdAt,
      isCurrent: tokenHash === hashToken(token),
    })),
  };
}
