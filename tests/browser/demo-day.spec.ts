import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures";

async function signInAs(page: Page, role: string) {
  await page.context().clearCookies();
  await page.goto("/sign-in");
  await page.getByRole("button", { name: new RegExp(`^${role}`) }).click();
}

async function press(page: Page, ...names: string[]) {
  for (const name of names) await page.getByRole("button", { name, exact: true }).click();
}

// scripts/check-package.sh runs this against the installed package too.
test("the demo goes from an unfinished list to a published roster", async ({ page }) => {
  await signInAs(page, "Applicant");
  await page.getByRole("link", { name: "Continue your list" }).click();
  await press(page, "Review and submit", "Submit list");
  await expect(page.getByText("Submitted. This is the list that counts.")).toBeVisible();

  await signInAs(page, "Administrator");
  await page.getByRole("link", { name: /^Residency Match/ }).click();
  await press(page, "Close cycle", "Close and run the match", "Publish results", "Publish now");
  await expect(page.getByText("Results published", { exact: true })).toBeVisible();

  await signInAs(page, "Applicant");
  await expect(page.getByRole("heading", { name: /^You are placed at/ })).toBeVisible();

  await signInAs(page, "Program director");
  await page.getByRole("link", { name: "View roster: Internal Medicine" }).click();
  await expect(page.getByRole("table", { name: "Roster" })).toContainText("@example.org");

  // This test also runs on the packed package, which must bring its manual.
  await page.goto("/help/tutorial");
  const picture = await page.locator("main img").first().getAttribute("src");
  expect((await page.request.get(picture!)).headers()["content-type"]).toBe("image/png");
});
