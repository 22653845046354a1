import type { Locator, Page } from "@playwright/test";
import { violationsOn } from "../support/axe";
import { expect, test } from "./fixtures";

const ranked = (page: Page) => page.getByRole("region", { name: "Ranked", exact: true });
const unranked = (page: Page) => page.getByRole("region", { name: "Not ranked" });
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const handle = (page: Page, name: string, tier: number) =>
  button(page, `Move ${name}, in tier ${tier}`);
const tierName = (page: Page, tier: number) =>
  page.getByLabel(`Label of tier ${tier}`, { exact: true });

async function openEditor(page: Page) {
  await page.goto("/sign-in");
  await page.getByRole("button", { name: /^Applicant/ }).click();
  await page.waitForURL(/\/cycles\//);
  await page.goto(`${page.url()}/ranking`);
  await expect(page.getByRole("searchbox")).toBeEnabled();
}

/** Empties the demo's draft, then ranks the first three programs in a tier each. */
async function rankThree(page: Page) {
  const remove = page.getByRole("button", { name: /^Unrank / });
  while ((await remove.count()) > 0) await remove.first().click();
  const options = button(page, "Options for tier 1");
  while (await options.isVisible()) {
    await options.click();
    await page.getByRole("menuitem", { name: "Remove tier" }).click();
  }
  const names: string[] = [];
  while (names.length < 3) {
    const next = unranked(page)
      .getByRole("button", { name: /^Rank / })
      .first();
    names.push((await next.getAttribute("aria-label"))!.replace("Rank ", ""));
    await next.click();
  }
  await ranked(page).scrollIntoViewIfNeeded();
  return names;
}

async function centreOf(locator: Locator) {
  const { x, y, width, height } = (await locator.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

async function drag(page: Page, source: Locator, target: Locator, above = 0) {
  const [from, to] = [await centreOf(source), await centreOf(target)];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y - above, { steps: 8 });
  await page.mouse.up();
}

test.use({ viewport: { width: 1280, height: 1100 } });

test("ranking by mouse and by touch is saved as it goes", async ({ page, context }) => {
  await openEditor(page);
  const [first, second, third] = await rankThree(page);

  await test.step("drag into a tie, between tiers, a whole tier, and off the list", async () => {
    await drag(page, handle(page, third, 3), handle(page, first, 1));
    await expect(handle(page, third, 1)).toBeVisible();
    await drag(page, handle(page, first, 1), tierName(page, 2), 30);
    await expect(handle(page, first, 2)).toBeVisible();
    await drag(page, ranked(page).getByRole("heading", { name: "Tier 3" }), tierName(page, 1));
    await expect(handle(page, second, 1)).toBeVisible();
    await drag(page, handle(page, second, 1), unranked(page));
    await expect(button(page, `Rank ${second}`)).toBeVisible();
    await page.keyboard.press("ControlOrMeta+z");
    await expect(handle(page, second, 1)).toBeVisible();
  });

  await test.step("drag by finger at the width of a phone", async () => {
    await page.setViewportSize({ width: 390, height: 844 });
    await ranked(page).scrollIntoViewIfNeeded();
    const [from, to] = [
      await centreOf(handle(page, third, 2)),
      await centreOf(handle(page, second, 1)),
    ];
    const device = await context.newCDPSession(page);
    await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
    for (let step = 1; step <= 8; step++) {
      const touchPoints = [{ x: from.x, y: from.y + ((to.y - from.y) * step) / 8 }];
      await device.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints });
    }
    await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect(handle(page, third, 1)).toBeVisible();
  });

  await expect(page.getByText("Draft saved")).toBeVisible();
  await page.reload();
  await expect(handle(page, third, 1)).toBeVisible();

  await test.step("search, select a run and move it together", async () => {
    await page.getByRole("searchbox").fill(first.replace(/[()]/g, ""));
    await expect(handle(page, first, 2)).toBeVisible();
    await expect(handle(page, second, 1)).toBeHidden();
    await page.getByRole("searchbox").clear();
    await page.getByLabel(`Select ${second}`).click();
    await page.getByLabel(`Select ${first}`).click({ modifiers: ["Shift"] });
    await button(page, "Move selected").click();
    await button(page, "Move").click();
    await expect(ranked(page).getByText("3 tied")).toBeVisible();
  });
});

test("a list is ranked and submitted by keyboard alone", async ({ page }) => {
  await openEditor(page);
  const { keyboard } = page;
  async function tabTo(target: Locator, key = "Tab") {
    for (let presses = 0; presses < 40; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await keyboard.press(key);
    }
    throw new Error("The control cannot be reached by keyboard.");
  }

  await tabTo(tierName(page, 1));
  await keyboard.press("ControlOrMeta+a");
  await keyboard.type("Dream places");
  await keyboard.press("ArrowDown");
  const moved = ranked(page)
    .getByRole("button", { name: /^Move / })
    .first();
  await expect(moved).toBeFocused();
  const name = /^Move (.*), in tier 1$/.exec((await moved.getAttribute("aria-label"))!)![1];
  await keyboard.press("Delete");
  await tabTo(
    unranked(page)
      .getByRole("button", { name: /^Rank / })
      .first(),
  );
  while (!(await button(page, `Rank ${name}`).and(page.locator(":focus")).isVisible())) {
    await keyboard.press("ArrowDown");
  }
  await keyboard.press("Shift+Tab");
  await keyboard.press("Shift+Tab");
  await keyboard.press("Enter");
  await expect(page.getByLabel("Move to")).toBeFocused();
  await keyboard.press("Home");
  await tabTo(button(page, "Move"));
  await keyboard.press("Enter");
  await expect(handle(page, name, 1)).toBeFocused();
  await keyboard.press("Alt+ArrowDown");
  await expect(page.getByText(`${name} moved to tier 1 of`)).toBeAttached();
  await expect(tierName(page, 1)).toHaveValue("Dream places");
  await expect(handle(page, name, 1)).toBeFocused();

  await tabTo(button(page, "Review and submit"), "Shift+Tab");
  await keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toContainText("left unranked");
  await tabTo(button(page, "Submit list"));
  await keyboard.press("Enter");
  await expect(page.getByText("Submitted. This is the list that counts.")).toBeVisible();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await violationsOn(page)).toEqual([]);

  await test.step("later edits do not count, and can be taken back", async () => {
    await button(page, `Unrank ${name}`).click();
    await expect(page.getByText("These changes are not submitted")).toBeVisible();
    await button(page, "View submitted list").click();
    await button(page, "Go back to this list").click();
    await expect(page.getByText("Submitted. This is the list that counts.")).toBeVisible();
  });
});

test("no work is lost to a second tab or a dropped connection", async ({
  page,
  context,
  browser,
}) => {
  await openEditor(page);
  const other = await context.newPage();
  await other.goto(page.url());
  await tierName(other, 1).fill("From the other tab");
  await expect(other.getByText("Draft saved")).toBeVisible();

  await tierName(page, 1).fill("From this tab");
  await expect(page.getByText("Maya Okafor saved another version")).toBeVisible();
  await button(page, "Keep my version").click();
  await expect(page.getByText("Draft saved")).toBeVisible();
  await tierName(other, 1).fill("Too late");
  await button(other, "Use their version").click();
  await expect(tierName(other, 1)).toHaveValue("From this tab");

  await context.setOffline(true);
  await tierName(page, 1).fill("Typed offline");
  await expect(page.getByText("Your changes are not saved")).toBeVisible();
  const question = page.waitForEvent("dialog");
  await page.getByRole("link", { name: "Tiermatch" }).click({ noWaitAfter: true });
  await (await question).dismiss();
  await context.setOffline(false);
  await expect(page.getByText("Draft saved")).toBeVisible();

  await test.step("coming back by the browser's own button shows the latest save", async () => {
    await tierName(page, 1).fill("Typed on the way out");
    await page.getByRole("link", { name: "Programs", exact: true }).click();
    await page.waitForURL(/\/programs$/);
    await page.goBack();
    await expect(tierName(page, 1)).toHaveValue("Typed on the way out");
  });

  const editor = page.url();
  await other.close();
  let next: Page;

  await test.step("edits made offline outlast Back and Forward", async () => {
    await page.getByRole("link", { name: "Overview", exact: true }).click();
    await page.getByRole("link", { name: "Your list", exact: true }).click();
    await expect(tierName(page, 1)).toBeEnabled();
    await context.setOffline(true);
    await tierName(page, 1).fill("Typed before Back");
    await page.goBack();
    await expect(page.getByText("Changes to a list are not saved")).toBeVisible();
    await context.setOffline(false);
    await page.goForward();
    await expect(page.getByText("They are now saved in the draft.")).toBeVisible();
    await page.reload();
    await expect(tierName(page, 1)).toHaveValue("Typed before Back");
  });

  await test.step("and an upgrade, after which the server knows none of the page's actions", async () => {
    await page.route(editor, (route) => {
      const headers = { ...route.request().headers(), "next-action": "7f".padEnd(42, "0") };
      return route.continue(route.request().method() === "POST" ? { headers } : {});
    });
    await tierName(page, 1).fill("Typed during an upgrade");
    await expect(page.getByText("Tiermatch has been updated")).toBeVisible();
    await page.unroute(editor);
    await button(page, "Reload").click();
    await expect(page.getByText("They are now saved in the draft.")).toBeVisible();
    await expect(tierName(page, 1)).toHaveValue("Typed during an upgrade");
  });

  await test.step("and closing the tab and signing in again, unread by anyone else", async () => {
    await context.setOffline(true);
    await tierName(page, 1).fill("Typed before closing");
    await page.close();
    await context.setOffline(false);
    await context.clearCookies();
    next = await context.newPage();
    await next.goto("/sign-in");
    const stored = await next.evaluate(() => JSON.stringify(localStorage));
    expect(stored).toContain("tiermatch.unsent.");
    expect(stored).not.toContain("Typed");
    await openEditor(next);
    await expect(next.getByText("They are now saved in the draft.")).toBeVisible();
    await expect(tierName(next, 1)).toHaveValue("Typed before closing");
    expect(await next.evaluate(() => JSON.stringify(localStorage))).not.toContain("unsent");
  });

  await test.step("edits that miss the closing are said not to count", async () => {
    await context.setOffline(true);
    await tierName(next, 1).fill("Typed too late");
    await next.close();
    await context.setOffline(false);
    const office = await browser.newPage();
    await office.goto("/sign-in");
    await office.getByRole("button", { name: /^Administrator/ }).click();
    await office.getByRole("link", { name: /^Residency Match/ }).click();
    await office.getByRole("button", { name: /^Close/ }).click();
    await office
      .getByRole("dialog")
      .getByRole("button", { name: /^Close/ })
      .click();
    await expect(office.getByRole("dialog")).toBeHidden();
    const last = await context.newPage();
    await last.goto(editor);
    await expect(last.getByText("Some changes were never saved")).toBeVisible();
    await button(last, "Discard").click();
    await expect(last.getByText("Some changes were never saved")).toBeHidden();
  });
});
