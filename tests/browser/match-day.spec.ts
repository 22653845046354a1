import fs from "node:fs";
import path from "node:path";
import type { Browser, Page } from "@playwright/test";
import { runTiermatch } from "../support/tiermatch-process";
import { expect, test } from "./fixtures";

// The header is what a proxy that ends TLS would add.
test.use({ installation: "empty", extraHTTPHeaders: { "X-Forwarded-Proto": "https" } });

const press = (page: Page, name: string | RegExp) =>
  page.getByRole("button", { name, exact: true }).click();
const follow = (page: Page, name: string | RegExp) =>
  page.getByRole("link", { name, exact: true }).first().click();
const fill = (page: Page, label: string, value: string) =>
  page.getByLabel(label, { exact: true }).fill(value);

async function createAccount(page: Page, name: string) {
  await fill(page, "Your name", name);
  await fill(page, "Password", "walnut ferry lantern");
  await page.getByRole("button", { name: "Create account" }).click();
  await expect(page.getByRole("button", { name, exact: true })).toBeVisible();
}

async function startCycle(admin: Page, setupLink: string) {
  await admin.goto(setupLink);
  await fill(admin, "Email address", "ingrid@example.org");
  await createAccount(admin, "Ingrid Holm");
  await follow(admin, "New cycle");
  await fill(admin, "Name", "Spring match");
  await press(admin, "Create cycle");
  await admin.waitForURL(/cycles\/[\da-f-]{36}$/);
  return admin.url();
}

/** Opens the link that the administrator's dialog shows, in a browser of that person's own. */
async function accept(admin: Page, browser: Browser, name: string) {
  const link = await admin.getByRole("dialog").getByLabel("Link", { exact: true }).inputValue();
  await press(admin, "Done");
  const page = await browser.newPage();
  await page.goto(link);
  await createAccount(page, name);
  return page;
}

async function rankAndSubmit(page: Page, names: string[]) {
  for (const name of names) await press(page, `Rank ${name}`);
  await press(page, "Review and submit");
  await press(page, "Submit list");
  await expect(page.getByText("Submitted. This is the list that counts.")).toBeVisible();
}

async function closeAndReview(admin: Page) {
  await press(admin, "Close cycle");
  await press(admin, "Close and run the match");
  await expect(admin.getByText("The independent check passed")).toBeVisible({ timeout: 60_000 });
}

async function publish(admin: Page) {
  await press(admin, "Publish results");
  await press(admin, "Publish now");
  await expect(admin.getByText("Results published", { exact: true })).toBeVisible();
}

test("a whole match day, in all three roles", async ({ page: admin, browser, server }) => {
  const overview = await startCycle(admin, server.setupLink!);
  await follow(admin, "Add institutions");
  await press(admin, "Add institution");
  await fill(admin, "Name", "Harbor Hospital");
  await press(admin, "Save institution");
  await press(admin, "Add staff");
  await fill(admin, "Name", "Dana Reyes");
  await fill(admin, "Email", "dana@example.org");
  await press(admin, "Add and create link");
  const director = await accept(admin, browser, "Dana Reyes");
  await press(director, "Add program");
  await fill(director, "Name", "Pediatrics");
  await fill(director, "Seats", "1");
  await press(director, "Save program");
  await expect(director.getByRole("dialog")).toBeHidden();

  await admin.goto(overview);
  await press(admin, "Open cycle");
  await press(admin, "Open now");
  await expect(admin.getByText("Lists are coming in")).toBeVisible();
  await follow(admin, "Applicants");
  const applicants: Page[] = [];
  for (const name of ["Ana", "Ben"]) {
    await press(admin, "Add applicant");
    await fill(admin, "Name", name);
    await fill(admin, "Email (optional)", `${name}@example.org`);
    await press(admin, "Save applicant");
    await press(admin, `Invite ${name} by link`);
    await press(admin, "Create link");
    const page = await accept(admin, browser, name);
    await follow(page, "Browse programs");
    await press(page, "Apply to Pediatrics, Harbor Hospital");
    await follow(page, "Rank your programs");
    await rankAndSubmit(page, ["Pediatrics"]);
    await follow(page, "Overview");
    await expect(page.getByText("Your list is submitted", { exact: true })).toBeVisible();
    applicants.push(page);
  }
  await director.reload();
  await follow(director, "Rank applicants: Pediatrics");
  await rankAndSubmit(director, ["Ben", "Ana"]);

  await admin.goto(overview);
  await expect(admin.getByText("2 of 2 submitted")).toBeVisible();
  await closeAndReview(admin);
  const [ana, ben] = applicants;
  const sourceOf = async (page: Page) => (await page.reload())!.text();
  for (const page of applicants) {
    expect(await sourceOf(page)).not.toMatch(/Pediatrics|not placed in|are placed/);
  }
  expect(await sourceOf(director)).not.toContain("Your roster");

  await publish(admin);
  await Promise.all([ana, ben, director].map((page) => page.reload()));
  await expect(ben.getByRole("heading", { name: "You are placed at Pediatrics" })).toBeVisible();
  await expect(ana.getByRole("heading", { name: /not placed/ })).toBeVisible();
  const roster = director.getByRole("table", { name: "Roster" });
  await expect(roster).toContainText("Ben");
  await expect(roster).not.toContainText("Ana");
  expect(server.output()).not.toMatch(/fetch failed|DeprecationWarning/);
});

const datasets = process.env.TIERMATCH_DATASETS;

test("the WPI 2017 market is uploaded, run and published", async ({ page, server }) => {
  test.skip(!datasets, "TIERMATCH_DATASETS is not set");
  const market = path.join(datasets!, "wpi/2017/market.hrt");
  const overview = await startCycle(page, server.setupLink!);
  await follow(page, "Import files");
  await page.locator("input[type=file]:enabled").setInputFiles(market);
  await press(page, "Import");
  await expect(page.getByText("Your files are imported")).toBeVisible();
  await page.goto(overview);
  await press(page, "Open cycle");
  await press(page, "Open now");
  await closeAndReview(page);
  await publish(page);

  const exported = await page.request.get(`${overview}/results/export?format=csv`);
  const result = path.join(server.dataDir, "placements.csv");
  fs.writeFileSync(result, await exported.body());
  expect(await runTiermatch(["verify", market, result])).toMatchObject({ code: 0 });
});
