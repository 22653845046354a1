import type { CookieOption } from "next-auth";
import { cookies } from "next/headers";
import { endSignIn } from "@/lib/office/accounts/sign-in/end-sign-ins";
import { SIGN_IN_LIFETIME } from "@/lib/office/accounts/sign-in/sign-ins";
import { isHttps, sessionCookieName } from "./cookie-name";

/* next-auth's cookie holds one thing: the random token of a revocable sign-in row. */

export const SESSION_SECONDS = SIGN_IN_LIFETIME / 1000;

export function sessionCookie(): CookieOption {
  return {
    name: sessionCookieName(),
    options: { httpOnly: true, sameSite: "lax", path: "/", secure: isHttps() },
  };
}

export async function readSignInToken(): Promise<string | null> {
  return (await cookies()).get(sessionCookie().name)?.value || null;
}

export async function endBrowserSignIn(): Promise<void> {
  const token = await readSignInToken();
  if (token) await endSignIn(token);
}

/** For server actions that sign someone in themselves, as accepting an invitation does. */
export async function keepSignIn(token: string): Promise<void> {
  await endBrowserSignIn();
  const { name, options } = sessionCookie();
  (await cookies()).set(name, token, { ...options, maxAge: SESSION_SECONDS });
}

export async function dropSignIn(): Promise<void> {
  await endBrowserSignIn();
  const { name, options } = sessionCookie();
  (await cookies()).set(name, "", { ...options, maxAge: 0 });
}
