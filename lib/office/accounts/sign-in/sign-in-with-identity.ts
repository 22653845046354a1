import type { User } from "@/generated/prisma/client";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction, type Transaction } from "@/lib/platform/database";
import { emailAddress, requiredText } from "@/lib/platform/fields";
import type { Client } from "../client";
import { startSignIn, type SignInToken } from "./sign-ins";

/** The OpenID Connect claims that matter here, after the ID token has been checked. */
export interface IdentityClaims {
  iss: string;
  sub: string;
  email?: unknown;
  email_verified?: unknown;
  name?: unknown;
}

export type IdentityRefusal = "unverified-address" | "unlinkable-account";

/** An address finds an account only the first time, and only when both sides vouch for it. */
async function findOrLink(
  tx: Transaction,
  claims: IdentityClaims,
): Promise<User | IdentityRefusal> {
  const identity = `${claims.iss} ${claims.sub}`;
  const known = await tx.user.findUnique({ where: { identity } });
  if (known) return known;

  const email = emailAddress.safeParse(claims.email).data;
  if (!email || claims.email_verified !== true) return "unverified-address";
  const holder = await tx.user.findUnique({ where: { email } });
  // Whoever typed this address first may be a stranger who still knows the account's password,
  // and a provider may hand a leaver's address to someone new.
  if (holder && (!holder.emailConfirmed || holder.identity?.startsWith(`${claims.iss} `))) {
    return "unlinkable-account";
  }

  const name = requiredText(200).catch(email).parse(claims.name);
  const user = await tx.user.upsert({
    where: { email },
    create: { email, emailConfirmed: true, name, identity },
    update: { identity },
  });
  await recordEvent(tx, { actor: user, action: "account.identity-linked" });
  return user;
}

/** A new account gives access to nothing until an invitation is accepted with it. */
export function signInWithIdentity(request: {
  claims: IdentityClaims;
  client: Client;
}): Promise<{ token: SignInToken } | { refusal: IdentityRefusal }> {
  return transaction(async (tx) => {
    const user = await findOrLink(tx, request.claims);
    if (typeof user === "string") return { refusal: user };
    return {
      token: await startSignIn(tx, { userId: user.id, method: "oidc", client: request.client }),
    };
  });
}
