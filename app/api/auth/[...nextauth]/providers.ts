import type { Profile } from "next-auth";
import type { CredentialsConfig, OAuthConfig, Provider } from "next-auth/providers/index";
import { z } from "zod";
import type { Client } from "@/lib/office/accounts/client";
import { typedPassword } from "@/lib/office/accounts/fields";
import {
  needsUserinfo,
  withUserinfo,
  type IdentityClaims,
} from "@/lib/office/accounts/sign-in/identity-claims";
import { signInToDemo } from "@/lib/office/accounts/sign-in/sign-in-to-demo";
import { signInWithPassword } from "@/lib/office/accounts/sign-in/sign-in-with-password";
import type { SignInToken } from "@/lib/office/accounts/sign-in/sign-ins";
import { UserError } from "@/lib/platform/errors";
import { emailAddress } from "@/lib/platform/fields";
import { log } from "@/lib/platform/log";
import { parseInput } from "@/lib/platform/parse-input";
import { settings, type Settings } from "@/lib/platform/settings";
import { failureReason } from "./failure-reason";

function credentialsProvider<Input>(
  id: string,
  schema: z.ZodType<Input>,
  signIn: (input: Input) => Promise<SignInToken>,
): CredentialsConfig {
  return {
    id,
    name: id,
    type: "credentials",
    credentials: {},
    async authorize(form) {
      try {
        return { id: await signIn(parseInput(schema, form)) };
      } catch (error) {
        // next-auth hands the message of whatever is thrown to the browser.
        if (error instanceof UserError) throw error;
        log.error({ error }, "Sign-in failed");
        throw new UserError("Signing in is not working just now. Try again in a moment.");
      }
    },
  };
}

function openIdProvider(oidc: NonNullable<Settings["oidc"]>): OAuthConfig<IdentityClaims> {
  return {
    id: "oidc",
    name: oidc.name,
    type: "oauth",
    wellKnown: `${oidc.issuer.replace(/\/$/, "")}/.well-known/openid-configuration`,
    clientId: oidc.clientId,
    clientSecret: oidc.clientSecret,
    authorization: { params: { scope: "openid email profile" } },
    checks: ["pkce", "state", "nonce"],
    idToken: true,
    userinfo: {
      async request({ client, tokens }) {
        const tokenSet = tokens as Exclude<Parameters<typeof client.userinfo>[0], string>;
        const claims = tokenSet.claims();
        if (!needsUserinfo(claims)) return claims;
        try {
          return withUserinfo(claims, await client.userinfo(tokenSet)) as Profile;
        } catch (error) {
          // Someone who is already linked needs no address.
          return { ...claims, userinfoFailure: failureReason(error) };
        }
      },
    },
    profile: ({ sub }) => ({ id: sub }),
  };
}

export function providers(client: Client): Provider[] {
  const { demo, oidc } = settings();
  const address = z.object({ email: emailAddress });
  const list: Provider[] = [
    credentialsProvider("credentials", address.extend({ password: typedPassword }), (input) =>
      signInWithPassword({ ...input, client }),
    ),
  ];
  if (demo) {
    list.push(credentialsProvider("demo", address, (input) => signInToDemo({ ...input, client })));
  }
  if (oidc) list.push(openIdProvider(oidc));
  return list;
}
