import fs from "node:fs";
import readExcelFile from "read-excel-file/node";
import { violationsOn } from "../support/axe";
import { expect, test } from "./fixtures";

const csv = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });

async function checkLook(page) {
  expect(await violationsOn(page)).toEqual([]);
}

test("spreadsheets come in, for an administrator and for a program", async ({ page, context }) => {
  await page.goto("/sign-in");
  await page.getByRole("button", { name: /^Administrator/ }).click();
  await page.getByRole("link", { name: "New cycle" }).click();
  await page.getByLabel("Name").first().fill("Projects");
  await page.getByRole("button", { name: "Create cycle" }).click();
  await page.getByRole("link", { name: "Import files" }).click();

  const chooser = page.locator("input[type=file]:enabled");
  await expect(chooser).toBeAttached();
  await checkLook(page);
  await chooser.setInputFiles([
    csv("seats.csv", "Project;Seats\nNorth;1\nSouth;1\n"),
    csv("form.csv", "Name,First choice,Second choice\nAna,Nroth,South\nBen,North,South\n"),
    csv("grades.csv", "Student,Grade\nAna,1.3\nBen,2.7\n"),
  ]);
  await expect(page.getByText("form.csv, row 2, column B")).toBeVisible();
  await expect(page.getByText('Did you mean "North"?')).toBeVisible();
  await checkLook(page);

  await chooser.setInputFiles(
    csv("form.csv", "Name,First choice,Second choice\nAna,North,South\nBen,North,South\n"),
  );
  await expect(page.getByText("to fix")).toBeHidden();
  await page.getByLabel("The lowest is best").check();
  await page.getByRole("button", { name: "Continue" }).click();
  await expect(page.getByRole("listitem").filter({ hasText: /^BestAna/ })).toBeVisible();
  await expect(page.getByText("2 applicants, 2 programs and 2 seats")).toBeVisible();
  const grade = page.getByLabel("Role of Grade in grades.csv");
  await grade.selectOption("program-score");
  await expect(page.getByRole("listitem").filter({ hasText: /^BestBen/ })).toBeVisible();
  await expect(grade).toHaveValue("program-score");
  await checkLook(page);
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await expect(page.getByText("Your files are imported")).toBeVisible();

  await context.clearCookies();
  await page.goto("/sign-in");
  await page.getByRole("button", { name: /^Program director/ }).click();
  await page.locator('a[href*="/programs/"]').first().click();
  const ranked = page.getByRole("button", { name: /^Unrank/ });
  await expect(ranked.first()).toBeVisible();
  const before = await ranked.first().getAttribute("aria-label");
  await page.getByRole("link", { name: "Import a ranking" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "download them as a workbook" }).click();
  const [{ data }] = await readExcelFile(fs.readFileSync(await (await download).path()));
  const scores = [95, 91, 60].map((score, at) => `${data[at + 1][0]},${score}`);
  await page
    .getByLabel("Excel or CSV file")
    .setInputFiles(csv("scores.csv", `id,score\n${scores.join("\n")}`));
  await page.getByLabel("Group scores into bands").fill("90");
  await page.getByRole("button", { name: "Preview" }).click();
  await expect(page.getByText(/^3 of your \d+ applicants in 2 tiers/)).toBeVisible();
  await expect(page.getByText(/of them will no longer be ranked: \w+/)).toBeVisible();
  await checkLook(page);
  await page.getByRole("button", { name: "Replace the draft" }).click();
  await expect(ranked).toHaveCount(3);
  await page.reload();
  await page.getByRole("button", { name: "Undo the import" }).click();
  await expect(ranked).not.toHaveCount(3);
  await expect(ranked.first()).toHaveAttribute("aria-label", before!);
});
