import { randomUUID } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { sendDueMail } from "@/lib/core/mail/send-due-mail";
import { settings } from "@/lib/platform/settings";
import { useDatabase } from "../../support/database";
import { crowd, message, outbox, queue, timePasses, useSmtp } from "./support";

useDatabase();
const smtp = useSmtp();

const MICROSOFT = { SMTP_OAUTH_SCOPE: "https://outlook.office365.com/.default" };
const GOOGLE = { SMTP_OAUTH_REFRESH_TOKEN: "1//refresh" };

/** Returns the forms that the token endpoint is sent. */
async function useTokenEndpoint(env: Record<string, string>, lifetime = 3599) {
  const forms = [];
  const server = http.createServer(async (request, response) => {
    const form = Object.fromEntries(new URLSearchParams(await text(request)));
    forms.push(form);
    if (form.client_secret !== "s3cret&") {
      const answer = { error: "invalid_client", error_description: `Not ${form.client_secret}` };
      return response.writeHead(401).end(JSON.stringify(answer));
    }
    const token = randomUUID();
    smtp.tokens.add(token);
    response.end(JSON.stringify({ access_token: token, expires_in: lifetime }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const all = {
    SMTP_URL: smtp.url.replace("office:mail-password", "match%40example.org"),
    SMTP_OAUTH_TOKEN_URL: `http://127.0.0.1:${server.address().port}/token`,
    SMTP_OAUTH_CLIENT_ID: "tiermatch",
    SMTP_OAUTH_CLIENT_SECRET: "s3cret&",
    ...env,
  };
  for (const [name, value] of Object.entries(all)) vi.stubEnv(name, value);
  return forms;
}

async function send(...messages) {
  await queue(...messages);
  await sendDueMail();
}

test.each([
  [MICROSOFT, { grant_type: "client_credentials", scope: MICROSOFT.SMTP_OAUTH_SCOPE }],
  [GOOGLE, { grant_type: "refresh_token", refresh_token: "1//refresh" }],
])("with %j, one token serves every message", async (env, grant) => {
  const forms = await useTokenEndpoint(env);
  await send(...crowd(6));
  await send(message());
  expect(smtp.received).toHaveLength(7);
  expect(forms).toEqual([{ client_id: "tiermatch", client_secret: "s3cret&", ...grant }]);
});

test("a token that is running out is replaced", async () => {
  const forms = await useTokenEndpoint(GOOGLE, 30);
  await send(message());
  await send(message());
  expect([forms.length, smtp.received.length]).toEqual([2, 2]);
});

test("a token that the mail server refuses is replaced", async () => {
  await useTokenEndpoint(MICROSOFT);
  await send(message());
  smtp.tokens.clear();
  await send(message());
  await timePasses();
  await sendDueMail();
  expect(smtp.received).toHaveLength(2);
});

test("a wrong client secret is tried once, and named without being shown", async () => {
  const forms = await useTokenEndpoint({ ...MICROSOFT, SMTP_OAUTH_CLIENT_SECRET: "mistyped" });
  await send(...crowd(6));
  expect(forms).toHaveLength(1);
  expect((await outbox()).pause.cause).toBe("The OAuth provider gave no token (invalid_client)");
});

test.each([
  [{}, /SMTP_OAUTH_SCOPE or SMTP_OAUTH_REFRESH_TOKEN/],
  [{ ...GOOGLE, SMTP_OAUTH_CLIENT_ID: "" }, /must be set together/],
  [{ ...GOOGLE, SMTP_URL: "smtp://127.0.0.1:1" }, /must name the mailbox/],
  [{ ...GOOGLE, SMTP_URL: "smtp://a:b@127.0.0.1:1" }, /no password/],
  [{ ...GOOGLE, SMTP_OAUTH_TOKEN_URL: "http://login.example.org/token" }, /https/],
  [{ ...GOOGLE, SMTP_MAX_PER_MINUTE: "0" }, /SMTP_MAX_PER_MINUTE must be a whole number/],
])("the settings %j are refused", async (env, cause) => {
  await useTokenEndpoint(env);
  expect(settings).toThrow(cause);
});
