import type { Page } from "@playwright/test";
import { TOTP } from "otpauth";
import { freePort } from "../../lib/platform/free-port";
import { startOidcProvider } from "../support/oidc-provider";
import { startSmtpServer, type TestSmtpServer } from "../support/smtp";
import { runTiermatch } from "../support/tiermatch-process";
import { expect, test as base } from "./fixtures";

const ADMINISTRATOR = "ingrid@example.org";
const PASSWORD = "walnut ferry lantern";
const NEW_PASSWORD = "copper meadow violin";

const test = base.extend<{ smtp: TestSmtpServer }>({
  installation: "empty",
  // eslint-disable-next-line no-empty-pattern
  smtp: async ({}, use) => {
    const smtp = await startSmtpServer();
    await use(smtp).finally(smtp.stop);
  },
  env: async ({ smtp }, use) => {
    const port = await freePort();
    const provider = await startOidcProvider(`http://localhost:${port}`);
    await use({ PORT: String(port), SMTP_URL: smtp.url, ...provider.env }).finally(provider.stop);
  },
});

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const fill = (page: Page, label: string, value: string) =>
  page.getByLabel(label, { exact: true }).fill(value);

async function createAccount(page: Page, name: string) {
  await fill(page, "Your name", name);
  await fill(page, "Password", PASSWORD);
  await page.getByRole("button", { name: "Create account" }).click();
  await expect(page.getByRole("button", { name })).toBeVisible();
}

async function setUp(page: Page, link: string | undefined) {
  await page.goto(link!);
  await fill(page, "Email address", ADMINISTRATOR);
  await createAccount(page, "Ingrid Holm");
}

async function signIn(page: Page, password: string) {
  await fill(page, "Email address", ADMINISTRATOR);
  await fill(page, "Password", password);
  await press(page, "Sign in");
}

async function mailedLink(smtp: TestSmtpServer, to: string, subject: RegExp) {
  const find = () =>
    smtp.received.find((mail) => mail.recipients.includes(to) && subject.test(mail.subject!));
  await expect.poll(find).toBeDefined();
  return /^http\S+$/m.exec(find()!.text!)![0];
}

test("an account is secured, recovered and revoked", async ({ page, browser, server, smtp }) => {
  await setUp(page, server.setupLink);
  const phone = await browser.newPage();
  const secrets = [PASSWORD, NEW_PASSWORD];

  await test.step("signing in leads back to the page asked for", async () => {
    await phone.goto(server.setupLink!);
    await expect(phone.getByText("This link no longer works")).toBeVisible();
    await phone.goto("/admin/administrators?from=mail");
    await signIn(phone, NEW_PASSWORD);
    await expect(phone.getByText("do not match an account")).toBeVisible();
    await signIn(phone, PASSWORD);
    await expect(phone).toHaveURL("/admin/administrators?from=mail");
  });

  await test.step("private pages are never stored, and scripts need the nonce", async () => {
    const headers = (await page.goto("/account"))!.headers();
    expect(headers).toMatchObject({
      "x-content-type-options": "nosniff",
      "referrer-policy": "same-origin",
    });
    if (!process.env.TIERMATCH_TEST_DEV) expect(headers["cache-control"]).toContain("no-store");
    const policy = headers["content-security-policy"];
    expect(policy).toMatch(/script-src 'self' 'nonce-[^']+' 'strict-dynamic'/);
    const again = await page.request.get("/account");
    expect(again.headers()["content-security-policy"]).not.toBe(policy);
    const session = await page.request.get("/api/auth/session");
    expect(session.headers()["cache-control"]).toContain("no-store");
    expect((await session.json()).user).toEqual({ name: "Ingrid Holm", email: ADMINISTRATOR });
    expect(Object.keys(await (await page.request.get("/api/auth/providers")).json())).not.toContain(
      "demo",
    );
    expect(await page.evaluate(() => document.cookie)).toBe("");
  });

  const recoveryCodes = await test.step("two steps sign other browsers out", async () => {
    await fill(page, "Your password", PASSWORD);
    await press(page, "Set up two-step sign-in");
    const secret = await page.getByLabel("Key").inputValue();
    secrets.push(secret);
    await page.getByLabel("Code from").fill(new TOTP({ secret }).generate());
    await press(page, "Turn on");
    const codes = page.getByRole("list", { name: "Recovery codes" }).getByRole("listitem");
    await expect(codes).toHaveCount(10);
    await phone.reload();
    await expect(phone).toHaveURL(/sign-in/);
    return codes.allTextContents();
  });

  await test.step("a reset by mail still asks for the second step", async () => {
    await phone.getByRole("link", { name: "Forgot your password?" }).click();
    await phone.waitForURL("/reset-password");
    await fill(phone, "Email address", ADMINISTRATOR);
    await press(phone, "Send the link");
    const link = await mailedLink(smtp, ADMINISTRATOR, /Reset your/);
    secrets.push(link.split("/").at(-1)!);
    await phone.goto(link);
    await fill(phone, "New password", NEW_PASSWORD);
    await press(phone, "Save and sign in");
    await phone.getByLabel("Code from").fill(recoveryCodes[0]);
    await press(phone, "Finish signing in");
    await expect(phone).toHaveURL("/home");
    await page.reload();
    await expect(page).toHaveURL(/sign-in/);
  });

  await test.step("a copy of the cookie is worthless after signing out", async () => {
    const cookies = await phone.context().cookies();
    await press(phone, "Ingrid Holm");
    await press(phone, "Sign out");
    await expect(phone).toHaveURL("/sign-in");
    await phone.context().addCookies(cookies);
    await phone.goto("/account");
    await expect(phone).toHaveURL(/sign-in/);
  });

  await test.step("the command line recovers the account while the server runs", async () => {
    const args = ["reset-password", ADMINISTRATOR, "--remove-two-step"];
    const { output } = await runTiermatch(args, {
      TIERMATCH_DATA_DIR: server.dataDir,
      NEXTAUTH_URL: server.url,
    });
    await page.goto(/^http\S+$/m.exec(output)![0]);
    await fill(page, "New password", PASSWORD);
    await press(page, "Save and sign in");
    await expect(page).toHaveURL("/home");
  });

  // The development server prints every address that it serves.
  if (!process.env.TIERMATCH_TEST_DEV) {
    for (const secret of [...secrets, ...recoveryCodes])
      expect(server.output()).not.toContain(secret);
  }
});

test("people join by invitation, by sign-up and through a provider", async ({
  page,
  browser,
  server,
  smtp,
}) => {
  await setUp(page, server.setupLink);
  await page.goto("/admin/cycles/new");
  await fill(page, "Name", "Spring match");
  await page.getByRole("checkbox", { name: /sign up/i }).check();
  await page.getByRole("button", { name: "Create" }).click();
  await page.waitForURL(/cycles\/[\da-f-]{36}/);
  const cycleId = /[\da-f-]{36}/.exec(page.url())![0];

  await page.goto(`/admin/cycles/${cycleId}/applicants`);
  for (const name of ["ana", "ben"]) {
    await press(page, "Add applicant");
    await fill(page, "Name", name);
    await page.getByRole("dialog").getByLabel("Email").fill(`${name}@example.org`);
    await page.getByRole("dialog").getByRole("button", { name: /^Save/ }).click();
    await expect(page.getByRole("dialog")).toBeHidden();
  }

  await test.step("a mailed invitation", async () => {
    await press(page, "Mail invitations");
    await expect(page.getByText("This sends 2 messages to applicants.")).toBeVisible();
    await press(page, "Send");
    const ana = await browser.newPage();
    await ana.goto(await mailedLink(smtp, "ana@example.org", /invited/));
    await press(ana, "Create account and join");
    await expect(ana).toHaveURL(`/cycles/${cycleId}`);
  });

  await test.step("a mailed link signs in once, and leads to the page asked for", async () => {
    const ana = await browser.newPage();
    await ana.goto("/account");
    await ana.getByRole("link", { name: "Get a link by mail" }).click();
    await ana.waitForURL(/sign-in\/link/);
    await fill(ana, "Email address", "ana@example.org");
    await press(ana, "Mail me a link");
    const link = await mailedLink(smtp, "ana@example.org", /link to sign in/);
    expect((await fetch(link)).status).toBe(200);
    await ana.goto(link);
    await press(ana, "Sign in");
    await expect(ana).toHaveURL("/account");
    await ana.goto(link);
    await expect(ana.getByText("This link no longer works")).toBeVisible();
    await expect(ana.locator("[name=next]")).toHaveValue("/account");
  });

  await test.step("a downloaded link, accepted through the provider", async () => {
    const download = page.waitForEvent("download");
    await press(page, "Download links");
    const csv = (await (await (await download).createReadStream()).toArray()).join("");
    expect(csv).not.toContain("ana@example.org");
    const link = /ben@example\.org,(http\S+)/.exec(csv)![1];
    const fromElsewhere = { headers: { "Sec-Fetch-Site": "same-site" } };
    const address = `/admin/cycles/${cycleId}/invitations?audience=applicants`;
    expect((await page.request.post(address, fromElsewhere)).status()).toBe(403);

    async function arriveAs(login: string) {
      const visitor = await browser.newPage();
      await visitor.goto(link);
      await press(visitor, "Continue with Campus login");
      await visitor.locator("[name=login]").fill(login);
      await visitor.locator("[name=password]").fill("anything");
      await press(visitor, "Sign-in");
      await press(visitor, "Continue");
      return visitor;
    }
    await expect(
      (await arriveAs("unverified")).getByText("did not confirm an email address"),
    ).toBeVisible();
    for (const shape of ["okta", "entra"]) {
      const visitor = await arriveAs(shape);
      await expect(visitor.getByText(`${shape}@example.org`).first()).toBeVisible();
      await visitor.close();
    }
    const ben = await arriveAs("ben");
    await press(ben, "Accept the invitation");
    await expect(ben).toHaveURL(`/cycles/${cycleId}`);
  });

  await test.step("sign-up as a new institution's director", async () => {
    const dee = await browser.newPage();
    await dee.goto(`/join/${cycleId}`);
    await fill(dee, "Email address", "dee@example.org");
    await press(dee, "Mail me the link");
    await dee.goto(await mailedLink(smtp, "dee@example.org", /signing up/));
    await dee.getByRole("radio", { name: /director/ }).check();
    await fill(dee, "Institution", "St Anne’s");
    await fill(dee, "Your name", "Dee Park");
    await press(dee, "Create account and join");
    await expect(dee.getByRole("heading", { level: 1 })).toHaveText("St Anne’s");
  });
});
