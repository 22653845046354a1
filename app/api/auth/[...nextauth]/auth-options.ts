import type { AuthOptions, Session } from "next-auth";
import { endBrowserSignIn, SESSION_SECONDS, sessionCookie } from "@/app/_server/session-cookie";
import type { Client } from "@/lib/office/accounts/client";
import type { IdentityClaims } from "@/lib/office/accounts/sign-in/identity-claims";
import { signInWithIdentity } from "@/lib/office/accounts/sign-in/sign-in-with-identity";
import { findActor } from "@/lib/office/accounts/sign-in/sign-ins";
import { log } from "@/lib/platform/log";
import { settings } from "@/lib/platform/settings";
import { failureReason } from "./failure-reason";
import { providers } from "./providers";

/** Made for each request. Whichever way someone signs in, `user.id` ends as the sign-in's token. */
export function authOptions(client: Client): AuthOptions {
  return {
    secret: settings().secret,
    providers: providers(client),
    session: { strategy: "jwt", maxAge: SESSION_SECONDS },
    // Credentials force the JWT strategy, but every request checks the row, so there is nothing to sign.
    jwt: {
      encode: ({ token }) => String(token?.signIn),
      decode: ({ token }) => ({ signIn: token }),
    },
    cookies: { sessionToken: sessionCookie() },
    pages: { signIn: "/sign-in", error: "/sign-in" },
    callbacks: {
      async signIn({ user, account, profile }) {
        if (account?.type !== "oauth") return true;
        try {
          const outcome = await signInWithIdentity({ claims: profile as IdentityClaims, client });
          if ("refusal" in outcome) return `/sign-in?error=${outcome.refusal}`;
          user.id = outcome.token;
          return true;
        } catch (error) {
          // next-auth would put the error's message in the address bar.
          log.error({ error }, "Sign-in failed");
          return false;
        }
      },
      async jwt({ token, user }) {
        if (!user) return token;
        await endBrowserSignIn();
        return { signIn: user.id };
      },
      async session({ session: { expires }, token }) {
        const actor = await findActor(String(token.signIn));
        // next-auth's way of saying "signed out" is an empty object, which its types leave out.
        return actor
          ? { user: { name: actor.name, email: actor.email }, expires }
          : ({} as Session);
      },
    },
    events: { signOut: endBrowserSignIn },
    // Codes and reasons only: the details can hold the provider's tokens.
    logger: {
      error(code, details) {
        const reason = failureReason("error" in details ? details.error : details);
        log.error({ code, reason }, "next-auth reported an error");
      },
      warn: (code) => log.warn({ code }, "next-auth gave a warning"),
      debug: () => {},
    },
  };
}
