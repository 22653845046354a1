import { chromium, expect as see, type Browser, type Page } from "@playwright/test";
import { afterAll, beforeAll, expect, test } from "vitest";
import { db } from "@/lib/platform/database";
import { findChromium } from "../support/chromium";
import { makeScene, SESSION_COOKIE, useSite } from "../support/site";

const site = useSite();
let browser: Browser;
beforeAll(async () => void (browser = await chromium.launch(await findChromium())));
afterAll(() => browser?.close());

const PHONE = { width: 390, height: 844 };
const PROGRAM = "/institutions/[institutionId]/programs/[programId]";

async function scene() {
  const { ids, tokens, fill } = await makeScene("open");
  async function visit(role: string, address: string) {
    const context = await browser.newContext({ viewport: PHONE, reducedMotion: "reduce" });
    await context.addCookies([{ name: SESSION_COOKIE, value: tokens[role], url: site.url }]);
    const page = await context.newPage();
    await page.goto(site.url + fill(address));
    await slowly(page.getByRole("button", { name: "Sort and filter" })).toBeEnabled();
    return page;
  }
  return { ...ids, visit };
}

const button = (page: Page, name: string | RegExp) =>
  page.getByRole("button", { name, exact: true });
const slowly = see.configure({ timeout: 20_000 });

test("staff mark, rate, filter and draft by rule on a phone", { timeout: 120_000 }, async () => {
  const { programId, visit } = await scene();
  const page = await visit("coordinator", PROGRAM);
  await button(page, /^Not ranked/).click();
  await button(page, /^ben/).click();
  await page.getByLabel("Interview").fill("good");
  await page.getByRole("radio", { name: "3" }).check();
  await page.getByLabel("Your note").fill("Calm <b>under</b> pressure");
  await page.keyboard.press("Escape");
  await slowly(page.getByRole("dialog")).toContainText("Interview: Enter a number");
  await page.getByLabel("Interview").fill("7.5");
  await button(page, "Save and next").click();
  await slowly(page.getByRole("dialog", { name: "cy" }).getByLabel("Your note")).toHaveValue("");
  await page.getByRole("radio", { name: "5" }).check();
  await page.keyboard.press("Escape");
  await slowly(page.getByRole("dialog")).toBeHidden();

  await button(page, "Sort and filter").click();
  await button(page, "Add a filter").click();
  await page.getByLabel("Field").selectOption("Interview");
  await page.getByLabel("Test").selectOption("is not given");
  await button(page, "Show 2").click();
  await slowly(button(page, "Rank cy")).toBeVisible();
  await slowly(button(page, "Rank ben")).toBeHidden();
  await button(page, "Reset").click();

  await button(page, /^Ranked/).click();
  await button(page, "Draft by rule").click();
  await button(page, "Add a score").click();
  await page.getByLabel("Step 1: field 1").selectOption("Average rating");
  await button(page, "Replace the draft").click();
  const draft = async () =>
    (await db.rankingList.findUniqueOrThrow({ where: { programId } })).draft.map(
      (tier) => tier.members,
    );
  await slowly.poll(draft).toEqual([["cy"], ["ben"], ["ana"]]);
  await button(page, "Undo").click();
  await slowly.poll(draft).toEqual([["ana"]]);

  const colleague = await visit("director", PROGRAM);
  await button(colleague, /^Not ranked/).click();
  await button(colleague, /^ben/).click();
  await slowly(colleague.getByRole("dialog")).toContainText(/north coordinator3 of 5.*<b>under/);
  await slowly(colleague.getByLabel("Interview")).toHaveValue("7.5");
});

test(
  "a program that goes by a rule has no editor, and its staff still give marks",
  { timeout: 120_000 },
  async () => {
    const { programId, applicantId, visit } = await scene();
    await db.program.update({
      where: { id: programId },
      data: { choiceRule: { method: "everyone" } },
    });
    const page = await visit("director", PROGRAM);
    await slowly(button(page, "Draft by rule")).toBeHidden();
    await button(page, /^Ana Zuberi/).click();
    await page.getByLabel("Interview").fill("9");
    await button(page, "Save and close").click();
    await slowly(button(page, /^Ana Zuberi.*Interview 9/)).toBeVisible();
    const { fieldValues } = await db.application.findFirstOrThrow({
      where: { programId, applicantId },
    });
    expect(fieldValues).toMatchObject({ interview: "9" });
  },
);
