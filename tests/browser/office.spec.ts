import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures";

const YEAR = new Date().getFullYear() + 1;
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

async function signIn(page: Page, role: RegExp) {
  await page.goto("/sign-in");
  await page.getByRole("button", { name: role }).click();
  await page.waitForURL((url) => url.pathname !== "/sign-in");
}

test("the office moves a deadline, checks readiness, reopens and approves a release", async ({
  page,
  browser,
  baseURL,
}) => {
  const applicant = await browser.newPage({
    baseURL,
    timezoneId: "Europe/London",
    locale: "en-GB",
  });
  await signIn(applicant, /^Applicant/);
  await expect(applicant.getByText("Lists are due by")).toBeVisible();
  await signIn(page, /^Administrator/);
  await page.getByRole("link", { name: /Residency Match/ }).click();

  await press(page, "Change times");
  await page.getByLabel("Deadline").fill(`${YEAR}-06-01T17:00`);
  await page.getByLabel("Results").fill(`${YEAR}-06-08T12:00`);
  await press(page, "Save schedule");
  await expect(page.getByText("Say why the deadline changes")).toBeVisible();
  await page.getByLabel("Reason").fill("Interviews ran late.");
  await press(page, "Save schedule");
  await expect(page.getByText(`1 June ${YEAR}, 17:00 (America/New York`)).toBeVisible();

  await applicant.reload();
  const updates = applicant.getByRole("region", { name: "Updates" });
  await expect(updates).toContainText(
    /Lists are due by .*22:00\s\(UTC\+01:00\).*Interviews ran late/,
  );

  await page.getByRole("link", { name: "Check readiness" }).click();
  await page.getByRole("link", { name: /^Not submitted/ }).click();
  await expect(page.getByRole("link", { name: "Show all findings" })).toBeVisible();
  await page.getByRole("searchbox").fill("maya");
  await expect(page).toHaveURL(/kind=not-submitted&q=maya/);
  await expect(page.getByRole("row", { name: /Maya.*Has a draft/ }).first()).toBeVisible();

  await page.getByRole("link", { name: "Applicants", exact: true }).click();
  await press(page, "Filter");
  await page.getByLabel("Draft, not submitted").check();
  await press(page, "Apply");
  await expect(page).toHaveURL(/list=draft/);
  await press(page, "Name");
  await expect(page).toHaveURL(/list=draft&sort=name/);
  await page.getByLabel("Select Maya Okafor").check();
  await press(page, "Remind the selection");
  await expect(page.getByRole("dialog")).toContainText("This sends 1 message");
  await press(page, "Send reminders");
  await expect(page.getByRole("region", { name: "Selected rows" })).toBeHidden();

  await page.getByRole("link", { name: "Overview" }).click();
  await press(page, "Close cycle");
  await press(page, "Close and run the match");
  await expect(page.getByText("Look at these before you publish")).toBeVisible({ timeout: 60_000 });
  await expect(page.getByRole("link", { name: "Import", exact: true })).toBeHidden();
  const missing = page.getByRole("listitem").filter({ hasText: "lists were not submitted" });
  await missing.getByRole("link").click();
  await expect(page.getByRole("row", { name: /Maya/ }).first()).toBeVisible();
  await page.getByRole("link", { name: "Back to the overview" }).click();
  await press(page, "Approve for the set time");
  await press(page, "Approve");
  await expect(page.getByText("This result will be published on")).toBeVisible();
  await applicant.reload();
  await expect(applicant.getByText(/Ranking closed on .* Results are due on/)).toBeVisible();

  await press(page, "Reopen");
  await page.getByLabel("Reason").fill("A capacity was mistyped.");
  await press(page, "Reopen cycle");
  await expect(page.getByText("Lists are coming in")).toBeVisible();
  await applicant.reload();
  await expect(updates).toContainText("A capacity was mistyped.");

  await press(applicant, "Withdraw from this cycle");
  await press(applicant, "Withdraw");
  await expect(applicant.getByText("You are withdrawn from this cycle")).toBeVisible();
  await applicant.close();
});
