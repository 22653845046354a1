import AxeBuilder from "@axe-core/playwright";
import { chromium, type Browser } from "@playwright/test";
import { afterAll, beforeAll, expect, test } from "vitest";
import { findChromium } from "../support/chromium";
import { entriesNamed, makeScene, SESSION_COOKIE, useSite, type Stage } from "../support/site";

const site = useSite();
let browser: Browser;
beforeAll(async () => void (browser = await chromium.launch(await findChromium())));
afterAll(() => browser?.close());

const WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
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
    page.on("pageerror", (error) => faults.push(`${page.url()}: ${error.message}`));
    for (const { file, address } of entriesNamed("page.tsx")) {
      if (!wanted.test(address)) continue;
      const value = tokens[roleFor(file)];
      await context.addCookies([{ name: SESSION_COOKIE, value, url: site.url }]);
      await page.goto(site.url + fill(address));
      await page.getByRole("heading", { level: 1 }).waitFor();
      await page.getByText("Loading", { exact: true }).waitFor({ state: "detached" });
      const axe = new AxeBuilder({ page }).setLegacyMode().withTags(WCAG_22_AA);
      for (const { id, nodes } of (await axe.analyze()).violations) {
        faults.push(`${address}: ${id}: ${nodes[0].html}`);
      }
      if ((await page.evaluate(() => document.documentElement.scrollWidth)) > width) {
        faults.push(`${address}: scrolls sideways`);
      }
    }
    await context.close();
    expect(faults).toEqual([]);
  },
);
