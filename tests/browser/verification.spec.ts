import type { Browser, Page } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { violationsOn } from "../support/axe";
import { expect, test } from "./fixtures";

async function enterAs(browser: Browser, role: string) {
  const page = await (await browser.newContext()).newPage();
  await page.goto("/sign-in");
  await press(page, new RegExp(`^${role}`));
  await page.waitForURL((url) => !url.pathname.startsWith("/sign-in"));
  return page;
}

const press = (page: Page, name: string | RegExp) =>
  page.getByRole("button", { name }).first().click();
const follow = (page: Page, name: string | RegExp) =>
  page.getByRole("link", { name }).first().click();

async function see(page: Page, text: string | RegExp) {
  await expect(page.getByText(text).first()).toBeVisible({ timeout: 60_000 });
}

async function checkLook(page: Page) {
  await expect(page).toHaveTitle(/./);
  expect(await violationsOn(page)).toEqual([]);
}

async function auditDownload(page: Page, button: string, digest: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  const args = ["bin/tiermatch.js", "audit", await download.path(), "--digest", digest];
  expect(spawnSync(process.execPath, args, { encoding: "utf8" })).toMatchObject({ status: 0 });
}

test("a receipt, a result and the log can each be checked", async ({ browser }) => {
  test.slow();
  const applicant = await enterAs(browser, "Applicant");
  await follow(applicant, /^Your list$/);
  await press(applicant, "Review and submit");
  await press(applicant, "Submit list");
  await see(applicant, "Submitted. This is the list that counts.");
  const receipt = (await applicant.locator("details code").textContent())!;

  const admin = await enterAs(browser, "Administrator");
  await follow(admin, /Residency Match/);
  await admin.waitForURL(/admin\/cycles/);
  const cycle = admin.url();
  await admin.goto(`${cycle}/applicants?q=Maya+Okafor`);
  await press(admin, "Open list of Maya Okafor");
  await admin.getByLabel("Reason").fill("She phoned about her second tier");
  await press(admin, "Open the list");
  await expect(admin.getByRole("dialog")).toContainText(receipt);
  await admin.goto(cycle);
  await press(admin, "Close cycle");
  await press(admin, "Close and run the match");
  await see(admin, "Review the result");
  await press(admin, "Publish results");
  await press(admin, "Publish now");
  await expect(admin.getByText("Review the result")).toBeHidden();

  await follow(applicant, "Verify");
  await see(applicant, "Checked in your browser");
  await see(applicant, "She phoned about her second tier");
  await applicant.getByLabel("Compare with a copy").fill(receipt);
  await see(applicant, "is the receipt found here");
  await applicant.getByText("Technical details").click();
  await checkLook(applicant);
  await auditDownload(applicant, "Download proof", receipt);
  const closing = (await applicant.locator("dt:text-is('Closing digest') + dd").textContent())!;

  // A server that shows another digest than the one its proof leads to is caught in the browser.
  await applicant.route("**/verify", async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      body: (await response.text()).replaceAll(closing, "0".repeat(64)),
    });
  });
  await applicant.reload();
  await see(applicant, "The check failed");
  await follow(applicant, "Why this result?");
  await see(applicant, "Lower is luckier");
  await checkLook(applicant);

  const director = await enterAs(browser, "Program director");
  await follow(director, /View roster/);
  await see(director, /stayed empty|filled every seat/);
  await follow(director, "Verify");
  await see(director, "The list below is the one that was locked for the match.");

  await admin.goto(`${cycle}/verification`);
  await checkLook(admin);
  await admin.getByLabel("Reason").fill("Outside audit");
  await auditDownload(admin, "Download bundle", closing);
  await admin.goto("/admin/log");
  await see(admin, "opened the list of Maya Okafor");
  await checkLook(admin);
  await press(admin, "Check for tampering");
  await press(admin, "Check now");
  await see(admin, "The chain is unbroken");
});
