import { chromium, type Browser } from "@playwright/test";
import { afterAll, beforeAll, expect, test } from "vitest";
import { db } from "@/lib/platform/database";
import { findChromium } from "../support/chromium";
import { makeScene, SESSION_COOKIE, useSite, type Stage } from "../support/site";

const site = useSite();
let browser: Browser;
beforeAll(async () => void (browser = await chromium.launch(await findChromium())));
afterAll(() => browser?.close());

const NEXT_SCRIPTS = "self.__next_f";

async function open(stage: Stage) {
  const scene = await makeScene(stage);
  const address = site.url + scene.fill("/cycles/[cycleId]");
  const ask = (role: string, suffix = "") =>
    fetch(address + suffix, { headers: { cookie: `${SESSION_COOKIE}=${scene.tokens[role]}` } });
  return { ...scene, address, ask };
}

test.each<[Stage, string, string]>([
  ["first stage", "applicant", "You have a place"],
  ["published", "applicant", "You are placed at"],
  ["between waves", "applicant", "Answer this offer"],
  ["between waves", "otherApplicant", "You have no place so far"],
])("%s, %s: the page is the same with and without Next.js", async (stage, role, text) => {
  const { ids, tokens, address } = await open(stage);
  await db.applicant.update({ where: { id: ids.applicantId }, data: { name: "<b>Ana</b> &amp;" } });
  const context = await browser.newContext({ timezoneId: "Asia/Tokyo" });
  await context.addCookies([{ name: SESSION_COOKIE, value: tokens[role], url: site.url }]);
  const page = await context.newPage();
  async function look() {
    await page.getByText(text).first().waitFor();
    await page.getByText("UTC+09:00").first().waitFor();
    await page.evaluate(() => document.fonts.ready);
    const parts = page.locator("body > header, main");
    return {
      title: await page.title(),
      parts: await Promise.all([0, 1].map((at) => parts.nth(at).ariaSnapshot())),
      heading: await page.locator("h2").first().boundingBox(),
    };
  }

  expect(await (await page.goto(address))!.text()).not.toContain(NEXT_SCRIPTS);
  const without = await look();
  await page.goto(`${address}/programs`, { waitUntil: "networkidle" });
  await page.getByRole("link", { name: "Overview" }).click();
  expect(await look()).toEqual(without);
  expect(await page.content()).toContain(NEXT_SCRIPTS);

  await page.reload();
  await page.locator("body > header").getByRole("button").click();
  await page.getByRole("button", { name: "Sign out" }).click();
  await page.waitForURL("**/sign-in");
  await context.close();
});

test("it has the headers of any other page, and a nonce of its own each time", async () => {
  const { ask } = await open("published");
  const [first, again, other] = await Promise.all(
    ["", "", "/letter"].map(async (suffix) => (await ask("applicant", suffix)).headers),
  );
  const policy = "content-security-policy";
  const withoutNonce = (value: string | null) => value?.replace(/nonce-[^']+/, "");
  const security = [...other].filter(([name]) => /^x-|policy|cache-control/.test(name));
  expect(security.length).toBeGreaterThan(7);
  for (const [name, value] of security) {
    expect(withoutNonce(first.get(name)), name).toBe(withoutNonce(value));
  }
  expect(first.get(policy)).not.toBe(again.get(policy));
});

test("a withdrawn applicant, and a result under embargo, are left to Next.js", async () => {
  const reviewed = await (await (await open("matched")).ask("applicant")).text();
  expect(reviewed).toContain(NEXT_SCRIPTS);
  expect(reviewed).not.toContain("Congratulations");

  const { ids, ask } = await open("published");
  await db.applicant.update({ where: { id: ids.applicantId }, data: { withdrawnAt: new Date() } });
  const withdrawn = await (await ask("applicant")).text();
  expect(withdrawn).toContain(NEXT_SCRIPTS);
  expect(withdrawn).toContain("You are withdrawn");
});
