import { expect, test } from "./fixtures";

test("an applicant links, drafts pairs, submits and unlinks", async ({ page }) => {
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  await page.goto("/sign-in");
  await page.getByRole("button", { name: /^Applicant/ }).click();
  await page.getByRole("link", { name: "Couple", exact: true }).click();
  await press("Accept");
  await press("Link");
  await press("Draft from our lists");
  await press("Draft pairs");
  await expect(page.getByRole("region", { name: "Ranked", exact: true })).toContainText(" + ");
  await press("Review and submit");
  await press("Submit list");
  await expect(page.getByText("You have submitted this version.")).toBeVisible();
  await press("Unlink");
  await page.getByRole("dialog").getByRole("button", { name: "Unlink" }).click();
  await expect(page.getByLabel("Your partner’s id")).toBeVisible();
});
