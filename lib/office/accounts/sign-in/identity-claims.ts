import { emailAddress } from "@/lib/platform/fields";
import { settings } from "@/lib/platform/settings";

/** The OpenID Connect claims that matter here, after the ID token has been checked. */
export interface IdentityClaims {
  iss: string;
  sub: string;
  email?: unknown;
  email_verified?: unknown;
  /** Entra ID's "email domain owner verified". It sends no `email_verified`. */
  xms_edov?: unknown;
  name?: unknown;
  /** Ours: why userinfo, which may have said more, could not be read. */
  userinfoFailure?: string;
}

const VOUCHERS = ["email_verified", "xms_edov"] as const;

const vouchersIn = (claims: IdentityClaims): (typeof VOUCHERS)[number][] =>
  VOUCHERS.filter((claim) => claims[claim] !== undefined && claims[claim] !== null);

const addressIn = ({ email }: Partial<IdentityClaims>): string | undefined =>
  emailAddress.safeParse(email).data;

/** Providers differ on whether the ID token carries the address, and whether it vouches for it. */
export function needsUserinfo(idToken: IdentityClaims): boolean {
  return !idToken.email || vouchersIn(idToken).length === 0;
}

export function withUserinfo(
  idToken: IdentityClaims,
  userinfo: Partial<IdentityClaims>,
): IdentityClaims {
  const claims = { ...idToken, name: idToken.name ?? userinfo.name };
  // That one address is verified says nothing about another.
  if (idToken.email && addressIn(idToken) !== addressIn(userinfo)) return claims;
  claims.email = userinfo.email;
  for (const claim of VOUCHERS) {
    if (isYes(claims[claim] ?? true)) claims[claim] = userinfo[claim] ?? claims[claim];
  }
  return claims;
}

function isYes(value: unknown): boolean {
  return value === true || (typeof value === "string" && /^(true|1)$/i.test(value));
}

/** The reason is for the log, so it names claims and never the address. */
export function verifiedAddress(claims: IdentityClaims): { email: string } | { reason: string } {
  const email = addressIn(claims);
  const said = vouchersIn(claims);
  const denial = said.find((claim) => !isYes(claims[claim]));
  if (denial) return { reason: `The provider's ${denial} is not true` };
  if (email && said.length > 0) return { email };
  if (claims.userinfoFailure) {
    return { reason: `The provider's userinfo could not be read: ${claims.userinfoFailure}` };
  }
  if (!claims.email) return { reason: "The provider sent no email claim" };
  if (!email) return { reason: "The provider's email claim is not an address" };
  if (settings().oidc?.trustedDomains.includes(email.split("@")[1])) return { email };
  return {
    reason:
      "The provider sent neither email_verified nor xms_edov for the address, and its domain is not in OIDC_TRUSTED_DOMAINS",
  };
}
