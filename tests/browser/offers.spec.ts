import type { Page } from "@playwright/test";
import { violationsOn } from "../support/axe";
import { runTiermatch } from "../support/tiermatch-process";
import { expect, test } from "./fixtures";

test.use({ installation: "empty" });

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const follow = (page: Page, name: string) =>
  page.getByRole("link", { name, exact: true }).first().click();
const fill = (page: Page, label: string, value: string) =>
  page.getByLabel(label, { exact: true }).fill(value);
const see = (page: Page, text: string | RegExp) =>
  expect(page.getByText(text).first()).toBeVisible({ timeout: 60_000 });
const seeHeading = (page: Page, name: string) =>
  expect(page.getByRole("heading", { name })).toBeVisible();

const NAMES = ["Ana", "Ben", "Cy"];

/** Ana gets North, Ben gets South, and Cy nothing. */
const market = {
  applicants: NAMES.map((id) => ({ id, ranking: [["North"], ["South"]] })),
  programs: ["North", "South"].map((id) => ({
    id,
    capacity: 1,
    ranking: NAMES.map((name) => [name]),
  })),
};

async function createAccount(page: Page, link: string, name: string) {
  await page.goto(link);
  await fill(page, "Your name", name);
  await fill(page, "Email address", `${name}@example.org`);
  await fill(page, "Password", "walnut ferry lantern");
  await page.getByRole("button", { name: "Create account" }).click();
  await expect(page.getByRole("button", { name, exact: true })).toBeVisible();
}

async function auditDownload(page: Page, button: string, digest: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  const audit = await runTiermatch(["audit", await download.path(), "--digest", digest]);
  expect(audit).toMatchObject({ code: 0 });
  return audit.output;
}

test("one decline moves two people up, and it can all be checked", async ({
  page: admin,
  browser,
  server,
}) => {
  test.slow();
  await createAccount(admin, server.setupLink!, "Ingrid");
  await follow(admin, "New cycle");
  await fill(admin, "Name", "Spring match");
  await press(admin, "Create cycle");
  await admin.waitForURL(/cycles\/[\da-f-]{36}$/);
  const cycle = admin.url();
  await follow(admin, "Import files");
  const buffer = Buffer.from(JSON.stringify(market));
  await admin
    .locator("input[type=file]:enabled")
    .setInputFiles({ name: "market.json", mimeType: "application/json", buffer });
  await press(admin, "Import");
  await see(admin, "Your files are imported");
  await admin.goto(`${cycle}/settings`);
  await admin.getByText("People accept, decline, or keep a place").click();
  await Promise.all([admin.waitForResponse("**/settings"), press(admin, "Save this choice")]);
  await admin.goto(cycle);
  await press(admin, "Open cycle");
  await press(admin, "Open now");
  await see(admin, "Every list is in");

  await follow(admin, "Applicants");
  const people: Page[] = [];
  for (const name of NAMES) {
    await press(admin, `Invite ${name} by link`);
    await press(admin, "Create link");
    const link = await admin.getByRole("dialog").getByLabel("Link", { exact: true }).inputValue();
    await press(admin, "Done");
    const context = await browser.newContext({ viewport: { width: 390, height: 844 } });
    people.push(await context.newPage());
    await createAccount(people.at(-1)!, link, name);
  }
  const [ana, ben, cy] = people;
  await see(ana, "If you do not, you keep the place and stay on the waiting lists");
  await admin.goto(cycle);
  await press(admin, "Close cycle");
  await press(admin, "Close and run the match");
  await see(admin, "The independent check passed");
  await press(admin, "Publish results");
  await press(admin, "Publish now");
  await see(admin, "Results published");
  const bars = admin.locator("figure").first().locator(".recharts-bar-rectangle path");
  await expect.soft(bars.last(), "the unplaced").toHaveAttribute("fill", "var(--color-chart-6)");

  await Promise.all(people.map((page) => page.reload()));
  await seeHeading(cy, "You have no place so far");
  await follow(cy, "See your waiting lists");
  await seeHeading(cy, "Your waiting lists");
  await seeHeading(ben, "You are offered a place at South");
  for (const page of [ana, ben]) await follow(page, "Answer this offer");
  await seeHeading(ben, "Give your answer");
  expect(await violationsOn(ben)).toEqual([]);
  await press(ben, "Keep it and wait");
  await seeHeading(ben, "You keep this place while you wait");
  const receipt = (await ben.locator("li code").textContent())!;
  await press(ana, "Decline this place");
  await see(ana, "You cannot take this back");
  await press(ana, "Yes, decline");
  await seeHeading(ana, "You have left this cycle");

  await admin.goto(`${cycle}/offers`);
  await press(admin, "Compute a wave");
  await see(admin, "A wave is ready for review");
  await follow(admin, "Review the wave");
  await see(admin, "1 newly placed, 1 moved up");
  await press(admin, "Publish the wave");
  await press(admin, "Publish");
  await expect(admin.getByText("1 newly placed, 1 moved up")).toBeHidden();

  await Promise.all([ben, cy].map((page) => page.reload()));
  await seeHeading(ben, "You are offered a place at North");
  await seeHeading(cy, "You are offered a place at South");
  await press(cy, "Accept this place");
  await press(cy, "Yes, accept");
  await seeHeading(cy, "You have accepted");
  await follow(cy, "Result letter");
  await see(cy, "You have accepted this place.");
  await follow(ben, "Why this result?");
  await see(ben, "You now hold a place at North");

  await follow(ben, "Verify");
  await see(ben, "Checked in your browser");
  await see(ben, "After the latest step: North");
  await ben.getByLabel("Compare with a copy").fill(receipt);
  await see(ben, "is the receipt for your answer “wait” found here");
  await ben.getByText("Technical details").click();
  await auditDownload(ben, "Download proof", receipt);
  const latest = (await ben.locator("dt:text-is('Latest step digest') + dd").textContent())!;
  await admin.goto(`${cycle}/verification`);
  await admin.getByLabel("Reason").fill("Outside audit");
  expect(await auditDownload(admin, "Download bundle", latest)).toMatch(/ok +Waves +In 1 wave/);
});
