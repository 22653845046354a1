import { chromium, type Browser } from "@playwright/test";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { db } from "@/lib/platform/database";
import { violationsOn, WCAG_22_AA } from "../support/axe";
import { findChromium } from "../support/chromium";
import { entriesNamed, makeScene, SESSION_COOKIE, useSite, type Stage } from "../support/site";

const site = useSite();
let browser: Browser;
beforeAll(async () => void (browser = await chromium.launch(await findChromium())));
afterAll(() => browser?.close());

const CHANGES_WITH_STAGE = /(\[cycleId\]|\[institutionId\])$/;

function roleFor(file: string) {
  if (!file.startsWith("(member)")) return "nobody";
  if (file.startsWith("(member)/cycles")) return "applicant";
  return file.startsWith("(member)/institutions") ? "director" : "admin";
}

test.each<[Stage, "light" | "dark", number, RegExp]>([
  ["open", "light", 375, /./],
  ["published", "dark", 1280, /./],
  ["draft", "dark", 375, /(\[cycleId\]|settings)$/],
  ["closed", "light", 1280, CHANGES_WITH_STAGE],
  ["matched", "light", 375, /admin.*(\[cycleId\]|results)$/],
  ["first stage", "light", 375, CHANGES_WITH_STAGE],
])(
  "pages meet WCAG 2.2 AA: %s, %s, %i px wide",
  { timeout: 400_000 },
  async (stage, colorScheme, width, wanted) => {
    const { tokens, fill } = await makeScene(stage);
    const viewport = { width, height: 800 };
    const context = await browser.newContext({ colorScheme, viewport, reducedMotion: "reduce" });
    const page = await context.newPage();
    const faults: string[] = [];
    const errors: { url: string; message: string }[] = [];
    const notFound = new Set<string>();
    page.on("pageerror", ({ message }) => errors.push({ url: page.url(), message }));
    for (const { file, address } of entriesNamed("page.tsx")) {
      if (!wanted.test(address)) continue;
      const value = tokens[roleFor(file)];
      await context.addCookies([{ name: SESSION_COOKIE, value, url: site.url }]);
      await page.goto(site.url + fill(address));
      await page.getByRole("heading", { level: 1 }).waitFor();
      await page.getByText("Loading", { exact: true }).waitFor({ state: "detached" });
      if ((await page.getByRole("heading", { name: "Page not found" }).count()) > 0) {
        // It is the same page each time.
        if (notFound.add(page.url()).size > 1) continue;
      }
      for (const fault of await violationsOn(page, WCAG_22_AA)) {
        faults.push(`${address}: ${fault}`);
      }
      if ((await page.evaluate(() => document.documentElement.scrollWidth)) > width) {
        faults.push(`${address}: scrolls sideways`);
      }
    }
    await context.close();
    expect(faults).toEqual([]);
    // React may report a page that turns out not to exist after its skeleton was sent.
    const isExpected = ({ url, message }) => notFound.has(url) && message.includes("#419");
    expect(errors.filter((error) => !isExpected(error))).toEqual([]);
  },
);

/** A phone that visits a scene's pages in any role. */
async function openPhone({ tokens, fill }: Awaited<ReturnType<typeof makeScene>>) {
  const viewport = { width: 375, height: 800 };
  const context = await browser.newContext({ viewport, reducedMotion: "reduce" });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  return {
    page,
    press: (name: string) => page.getByRole("button", { name, exact: true }).click(),
    shows: (text: string) => page.getByText(text).first().waitFor(),
    async visit(role: string, address: string) {
      await context.addCookies([{ name: SESSION_COOKIE, value: tokens[role], url: site.url }]);
      await page.goto(site.url + fill(address), { waitUntil: "networkidle" });
    },
  };
}

test("the office adds a field and builds a rule, and an applicant is warned by it", async () => {
  const { page, press, shows, visit } = await openPhone(await makeScene("open"));

  await visit("admin", "/admin/cycles/[cycleId]/selection");
  await press("Add field");
  await page.getByLabel("Name").fill("Essay mark");
  await press("Save field");
  await shows("Essay mark is saved.");
  await visit("admin", "/admin/cycles/[cycleId]/applicants/[applicantId]");
  await page.getByLabel("Essay mark").fill("8.50");
  await page.getByRole("button", { name: "Save" }).first().click();
  await shows("Saved.");

  await visit("admin", "/admin/cycles/[cycleId]/selection/[programId]");
  await page.getByLabel("By rule").check();
  await press("Add a score");
  await press("Add to the sum");
  await page.getByLabel("Step 1: field 2").selectOption("Essay mark");
  await page.getByLabel("Step 1: weight 2").fill("0.1");
  await shows("70.85");
  await page.getByLabel("Minimum score").fill("71");
  await shows("0 of 3 eligible. 2 without a score.");
  expect(await violationsOn(page, WCAG_22_AA)).toEqual([]);
  await page.getByLabel("Reason for the change").fill("Agreed by the board");
  await page.getByLabel("Set aside 1 submitted list").check();
  await press("Save rule");
  await shows("The rule is saved.");

  await visit("applicant", "/cycles/[cycleId]/couple");
  await shows("It requires a score of at least 71, and yours is 70.85.");
}, 120_000);

test("the office reserves seats, must choose their order, and an applicant reads the rule", async () => {
  const scene = await makeScene("open");
  const { ids } = scene;
  await db.couple.delete({ where: { id: ids.coupleId } });
  await db.cycle.update({ where: { id: ids.cycleId }, data: { allowCouples: false } });
  const { page, press, shows, visit } = await openPhone(scene);

  await visit("admin", "/admin/cycles/[cycleId]/seats");
  await press("Change the default");
  await press("Reserve seats");
  await page.getByLabel("Reserved for").selectOption("Need: High");
  await page.getByLabel("How many").fill("50");
  expect(await page.getByRole("radio", { checked: true }).count()).toBe(0);
  await page.getByRole("radio", { name: /^Open seats first/ }).check();
  await page.getByLabel("Reason for the change").fill("Agreed by the board");
  expect(await violationsOn(page, WCAG_22_AA)).toEqual([]);
  await press("Save rules");
  await shows("The rules are saved.");

  await visit("admin", "/admin/cycles/[cycleId]/seats/limits");
  await press("Change the limit of north");
  await shows("“north” has reserved seats, so it cannot also have a shared limit.");
  expect(await page.getByRole("textbox", { name: "Limit", exact: true }).isDisabled()).toBe(true);

  await visit("applicant", "/cycles/[cycleId]/programs");
  for (const fold of await page.getByText("How it chooses").all()) await fold.click();
  await shows("Reserved: 1 seat (50%, rounded) for “Need: High”, filled after the open seats.");
}, 120_000);
