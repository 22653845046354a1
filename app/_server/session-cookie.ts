import type { CookieOption } from "next-auth";
import { decode, encode } from "next-auth/jwt";
import { cookies } from "next/headers";
import { endSignIn } from "@/lib/accounts/end-sign-ins";
import { SIGN_IN_LIFETIME } from "@/lib/accounts/sign-ins";
import { settings } from "@/lib/platform/settings";

/* next-auth's encrypted cookie carries one thing: the token of a revocable sign-in row. */

export const SESSION_SECONDS = SIGN_IN_LIFETIME / 1000;

export function sessionCookie(): CookieOption {
  const { baseUrl, demo } = settings();
  const secure = baseUrl.startsWith("https:");
  return {
    // Cookies ignore ports, and a demo may run beside a real installation.
    name: `${secure ? "__Host-" : ""}tiermatch${demo ? "-demo" : ""}.session`,
    options: { httpOnly: true, sameSite: "lax", path: "/", secure },
  };
}

export async function readSignInToken(): Promise<string | null> {
  const token = (await cookies()).get(sessionCookie().name)?.value;
  const claims = await decode({ token, secret: settings().secret }).catch(() => null);
  return typeof claims?.signIn === "string" ? claims.signIn : null;
}

export async function endBrowserSignIn(): Promise<void> {
  const token = await readSignInToken();
  if (token) await endSignIn(token);
}

/** For server actions that sign someone in themselves, as accepting an invitation does. */
export async function keepSignIn(signIn: string): Promise<void> {
  await endBrowserSignIn();
  const { name, options } = sessionCookie();
  const maxAge = SESSION_SECONDS;
  const value = await encode({ token: { signIn }, secret: settings().secret, maxAge });
  (await cookies()).set(name, value, { ...options, maxAge });
}

export async function dropSignIn(): Promise<void> {
  await endBrowserSignIn();
  const { name, options } = sessionCookie();
  (await cookies()).set(name, "", { ...options, maxAge: 0 });
}
