import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures";

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

async function signIn(page: Page, role: RegExp) {
  await page.goto("/sign-in");
  await page.getByRole("button", { name: role }).click();
}

async function submit(page: Page) {
  await press(page, "Review and submit");
  await press(page, "Submit list");
}

test("two applicants link, draft pairs, both submit, and unlink", async ({ page, browser }) => {
  await signIn(page, /^Applicant/);
  await page.getByRole("link", { name: "See the invitation" }).click();
  await press(page, "Accept");
  await press(page, "Link");
  await press(page, "Draft from our lists");
  await press(page, "Draft pairs");
  await expect(page.getByRole("region", { name: "Ranked", exact: true })).toContainText("Maya: ");
  await submit(page);
  await expect(page.getByText("You have submitted this version.")).toBeVisible();

  const partner = await browser.newPage();
  await signIn(partner, /^Partner/);
  await partner.getByRole("link", { name: "Joint list", exact: true }).click();
  await submit(partner);
  await expect(partner.getByText("This is the list that counts.")).toBeVisible();
  await press(partner, "Unlink");
  await partner.getByRole("dialog").getByRole("button", { name: "Unlink" }).click();
  await expect(partner.getByLabel("Your partner’s id")).toBeVisible();
});
