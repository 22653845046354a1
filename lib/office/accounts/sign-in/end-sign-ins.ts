import type { Actor } from "@/lib/core/actor";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction, type Transaction } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { hashToken } from "@/lib/platform/secrets";

/** An actor, and the sign-in from which they act. */
export interface FromSignIn {
  actor: Actor;
  token: string;
}

export function endSignIn(token: string): Promise<void> {
  return transaction(async (tx) => {
    const where = { tokenHash: hashToken(token) };
    const signIn = await tx.signIn.findUnique({ where });
    if (!signIn) return;
    await tx.signIn.deleteMany({ where });
    await recordEvent(tx, { actor: { id: signIn.userId }, action: "account.signed-out" });
  });
}

export async function deleteOtherSignIns(tx: Transaction, from: FromSignIn): Promise<void> {
  await tx.signIn.deleteMany({
    where: { userId: from.actor.id, tokenHash: { not: hashToken(from.token) } },
  });
}

export function revokeSignIn(request: { actor: Actor; signInId: string }): Promise<void> {
  const { actor, signInId } = request;
  return transaction(async (tx) => {
    const { count } = await tx.signIn.deleteMany({ where: { id: signInId, userId: actor.id } });
    if (count === 0) throw new NotFoundError();
    await recordEvent(tx, { actor, action: "account.sign-in-revoked" });
  });
}

export function revokeOtherSignIns(request: FromSignIn): Promise<void> {
  return transaction(async (tx) => {
    await deleteOtherSignIns(tx, request);
    await recordEvent(tx, { actor: request.actor, action: "account.other-sign-ins-revoked" });
  });
}
