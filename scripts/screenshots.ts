// Retakes docs/images. It follows the tutorial step by step, and fails where that is no longer true.
import fs from "node:fs";
import path from "node:path";
import { chromium, expect as expectSoon, type Locator, type Page } from "@playwright/test";
import sharp from "sharp";
import { findChromium } from "../tests/support/chromium";
import { ROOT, startServer, temporaryFolder } from "../tests/support/tiermatch-process";

const WIDTH = 1100;
const expect = expectSoon.configure({ timeout: 30_000 });

const press = (page: Page, name: string): Promise<void> =>
  page.getByRole("button", { name, exact: true }).click();
const follow = (page: Page, name: string): Promise<void> =>
  page.getByRole("link", { name, exact: true }).first().click();
const fill = (page: Page, label: string, value: string): Promise<void> =>
  page.getByLabel(label, { exact: true }).fill(value);

/** Takes `height` pixels of the page, from its top or from just above `from`. */
async function shoot(page: Page, name: string, height: number, from?: Locator): Promise<void> {
  await page.mouse.move(0, 0);
  await page.waitForLoadState("networkidle");
  await page.evaluate(() => document.fonts.ready.then(() => window.scrollTo(0, 0)));
  const top = from && (await from.boundingBox());
  const picture = await page.screenshot({
    fullPage: true,
    clip: { x: 0, y: top ? top.y - 32 : 0, width: WIDTH, height },
  });
  // A palette of 256 colours is enough for these pages, and makes much smaller files.
  await sharp(picture)
    .png({ palette: true, dither: 0 })
    .toFile(path.join(ROOT, "docs", "images", `${name}.png`));
}

async function walkTutorial(page: Page, setupLink: string): Promise<void> {
  await page.goto(setupLink);
  await fill(page, "Email address", "ingrid@example.org");
  await fill(page, "Your name", "Ingrid Holm");
  await fill(page, "Password", "walnut ferry lantern");
  await press(page, "Create account");

  await follow(page, "New cycle");
  await page.getByRole("radio", { name: "Project allocation" }).check();
  await page.getByRole("radio", { name: "I import them all" }).check();
  await fill(page, "Name", "Spring projects");
  await shoot(page, "tutorial-new-cycle", 741);
  await press(page, "Create cycle");

  await follow(page, "Import files");
  const files = ["projects.csv", "choices.csv"].map((name) =>
    path.join(ROOT, "examples", "tutorial", name),
  );
  await page.locator("input[type=file]:enabled").setInputFiles(files);
  const reading = page.getByRole("heading", { name: "How your files were read" });
  await expect(reading).toBeVisible();
  await shoot(page, "tutorial-import", 576, reading);
  await press(page, "Import");
  await expect(page.getByText("Your files are imported")).toBeVisible();

  await follow(page, "Overview");
  await press(page, "Run the match");
  await expect(page.getByText("The independent check passed")).toBeVisible();
  await expect(page.getByText("Looking for slips")).toBeHidden();
  await expect(page.getByRole("button", { name: "Make corrections" })).toBeVisible();
  await shoot(page, "tutorial-review", 686);

  await press(page, "Publish results");
  await press(page, "Publish now");
  await follow(page, "View and export");
  const row = (name: string): Locator => page.getByRole("row").filter({ hasText: name });
  await expect(row("Ana Ruiz")).toContainText("Counting wild bees");
  await expect(row("Cy Moreau")).toContainText("Moss and air quality");
  await expect(row("Dee Osei")).toContainText("Mapping old hedges");
  await expect(row("Gus Tanaka")).toContainText("Moss and air quality");
  await page.reload();
  await expect(row("Ana Ruiz")).toBeVisible();
  await shoot(page, "tutorial-results", 781);
  await press(page, "Export");
  const download = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "Placements, as CSV" }).click();
  expect(fs.readFileSync(await (await download).path(), "utf8")).toContain("S03,MOSS");
}

async function showEditor(page: Page, url: string): Promise<void> {
  await page.goto(`${url}/sign-in`);
  await page.getByRole("button", { name: /^Applicant/ }).click();
  await follow(page, "Continue your list");
  await expect(page.getByRole("button", { name: "Review and submit" })).toBeVisible();
  await shoot(page, "tier-editor", 690);
}

const browser = await chromium.launch(await findChromium());
const dataDir = temporaryFolder();
try {
  for (const args of [["serve"], ["serve", "--demo"]]) {
    const { url, setupLink, stop } = await startServer(args, { TIERMATCH_DATA_DIR: dataDir });
    try {
      const viewport = { width: WIDTH, height: 800 };
      const page = await browser.newPage({ viewport, reducedMotion: "reduce", timezoneId: "UTC" });
      await (setupLink ? walkTutorial(page, setupLink) : showEditor(page, url));
    } finally {
      await stop();
    }
  }
} finally {
  await browser.close();
  fs.rmSync(dataDir, { recursive: true, force: true });
}
