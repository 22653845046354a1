import { randomUUID } from "node:crypto";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { authOptions } from "@/app/api/auth/[...nextauth]/auth-options";
import { signInWithIdentity } from "@/lib/office/accounts/sign-in/sign-in-with-identity";
import { log } from "@/lib/platform/log";
import { settings } from "@/lib/platform/settings";
import { useDatabase } from "../../support/database";
import { client } from "./support";

useDatabase();

let email: string;
beforeEach(() => {
  email = `${randomUUID()}@example.org`;
  vi.stubEnv("OIDC_ISSUER", "https://login.example.org");
  vi.stubEnv("OIDC_CLIENT_ID", "tiermatch");
  vi.stubEnv("OIDC_CLIENT_SECRET", "client-secret");
  vi.spyOn(log, "warn").mockImplementation(() => {});
  vi.spyOn(log, "error").mockImplementation(() => {});
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

/** What next-auth does with a checked ID token. Without `userinfo`, that endpoint is down. */
async function arrive(idToken: object, userinfo?: object, sub = randomUUID()) {
  const provider = authOptions(client).providers.find(({ id }) => id === "oidc");
  const claims = await provider.userinfo.request({
    tokens: { claims: () => ({ iss: "https://login.example.org", sub, ...idToken }) },
    client: { userinfo: async () => userinfo ?? Promise.reject(new Error("Down")) },
  });
  const outcome = await signInWithIdentity({ claims, client });
  return "token" in outcome;
}

test.each([
  ["Okta", {}, { email_verified: true }],
  ["Entra ID", { xms_edov: true }, {}],
  ["Entra ID, in text", { xms_edov: "1" }, {}],
  ["a provider that writes true as text", { email_verified: "true" }, {}],
  ["a provider with the address in userinfo", { email: undefined }, { email_verified: "true" }],
])("admits an address verified by %s", async (_provider, idToken, userinfo) => {
  expect(await arrive({ email, ...idToken }, { email, ...userinfo })).toBe(true);
});

test.each([
  [{}, {}, /neither email_verified nor xms_edov/],
  [{ xms_edov: false }, {}, /xms_edov is not true/],
  [{ email_verified: "yes" }, {}, /email_verified is not true/],
  [{ email_verified: "false", xms_edov: true }, {}, /email_verified is not true/],
  [{ email_verified: false }, { email_verified: true }, /email_verified is not true/],
  [{}, { email: "other@example.org", email_verified: true }, /neither/],
  [{ email: undefined, email_verified: true }, { email_verified: false }, /is not true/],
  [{ email: undefined }, { email: undefined }, /no email claim/],
])("refuses %j with userinfo %j, and logs why", async (idToken, userinfo, reason) => {
  expect(await arrive({ email, ...idToken }, { email, ...userinfo })).toBe(false);
  expect(log.warn).toHaveBeenCalledWith(
    expect.objectContaining({ reason: expect.stringMatching(reason) }),
    "Single sign-on was refused",
  );
  expect(JSON.stringify(log.warn.mock.calls)).not.toContain(email);
});

test("someone already linked gets in while userinfo is down", async () => {
  expect(await arrive({ email }, { email, email_verified: true }, "known")).toBe(true);
  expect(await arrive({ email }, undefined, "known")).toBe(true);
});

test("a trusted domain stands in for the provider's silence, never for its denial", async () => {
  vi.stubEnv("OIDC_TRUSTED_DOMAINS", "example.edu, Example.org");
  expect(await arrive({ email, email_verified: false }, {})).toBe(false);
  expect(await arrive({ email: "ana@notexample.org" }, {})).toBe(false);
  expect(await arrive({ email: "ana@guests.example.org" }, {})).toBe(false);
  // The denial may be in what could not be read.
  expect(await arrive({ email }, undefined)).toBe(false);
  expect(await arrive({ email }, {})).toBe(true);
  vi.stubEnv("OIDC_TRUSTED_DOMAINS", "*");
  expect(settings).toThrow("OIDC_TRUSTED_DOMAINS must be");
});

test.each([
  ["invalid_client (AADSTS7000215: Invalid secret hunter2)", "invalid_client AADSTS7000215"],
  ["nonce mismatch, expected abc, got: def", "nonce mismatch"],
])("logs the cause of %j without its details", (message, reason) => {
  authOptions(client).logger.error("OAUTH_CALLBACK_ERROR", { error: new Error(message) });
  expect(log.error.mock.calls[0][0]).toEqual({ code: "OAUTH_CALLBACK_ERROR", reason });
});
