import type { User } from "@/generated/prisma/client";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction, type Transaction } from "@/lib/platform/database";
import { requiredText } from "@/lib/platform/fields";
import { log } from "@/lib/platform/log";
import type { Client } from "../client";
import { verifiedAddress, type IdentityClaims } from "./identity-claims";
import { startSignIn, type SignInToken } from "./sign-ins";

export type IdentityRefusal = "unverified-address" | "unlinkable-account";

function refuse(claims: IdentityClaims, refusal: IdentityRefusal, reason: string): IdentityRefusal {
  log.warn({ issuer: claims.iss, subject: claims.sub, reason }, "Single sign-on was refused");
  return refusal;
}

/** An address finds an account only the first time, and only when both sides vouch for it. */
async function findOrLink(
  tx: Transaction,
  claims: IdentityClaims,
): Promise<User | IdentityRefusal> {
  const identity = `${claims.iss} ${claims.sub}`;
  const known = await tx.user.findUnique({ where: { identity } });
  if (known) return known;

  const address = verifiedAddress(claims);
  if ("reason" in address) return refuse(claims, "unverified-address", address.reason);
  const { email } = address;
  const holder = await tx.user.findUnique({ where: { email } });
  // Whoever typed this address first may be a stranger who still knows the account's password,
  // and a provider may hand a leaver's address to someone new.
  if (holder && !holder.emailConfirmed) {
    return refuse(claims, "unlinkable-account", "The address's account has not confirmed it");
  }
  if (holder?.identity?.startsWith(`${claims.iss} `)) {
    return refuse(claims, "unlinkable-account", "The address's account has another subject");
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
