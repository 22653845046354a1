import type { User } from "@/generated/prisma/client";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { hashToken } from "@/lib/platform/secrets";
import type { Client } from "../client";
import { liveLink, spendLink, SpentLinkError } from "../links";
import { refundAttempt } from "../throttle";
import { startSignIn, type SignInToken } from "./sign-ins";

async function findOwner(tx: Transaction, token: string): Promise<User | null> {
  const link = await tx.oneTimeLink.findUnique({
    where: liveLink(token, "signIn"),
    include: { user: true },
  });
  return link?.user?.email === link?.provenEmail ? (link?.user ?? null) : null;
}

/** Changes nothing, since mail scanners open every link. */
export async function findSignInAddress(token: string): Promise<string | null> {
  return (await findOwner(db, token))?.email ?? null;
}

/** An authenticator's code is asked for next. */
export async function signInWithLink(request: {
  token: string;
  client: Client;
}): Promise<SignInToken> {
  const { token, client } = request;
  const signIn = await transaction(async (tx) => {
    const owner = await findOwner(tx, token);
    if (!owner) throw new SpentLinkError();
    const userId = owner.id;
    // In turn with a reset, which must end this sign-in too, and with the account's other links.
    await tx.$executeRaw`SELECT FROM "User" WHERE id = ${userId} FOR NO KEY UPDATE`;
    await spendLink(tx, { tokenHash: hashToken(token) });
    await tx.oneTimeLink.deleteMany({ where: { userId, purpose: "signIn" } });
    return startSignIn(tx, { userId, method: "link", client });
  });
  // A whole campus may ask at once from one address.
  await refundAttempt(["linksFromNetwork", client.network]);
  return signIn;
}
