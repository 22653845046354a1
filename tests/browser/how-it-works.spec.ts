import { violationsOn } from "../support/axe";
import { expect, sharedDemoTest as test } from "./fixtures";

test("the rounds of the tied example can be stepped through", async ({ page }) => {
  await page.goto("/");
  await page.getByRole("link", { name: "Watch a match run" }).click();
  const next = page.getByRole("button", { name: "Next step" });
  await next.click();
  await expect(page.getByText("B2 applies to G1 and G2.")).toBeVisible();
  for (let step = 0; step < 7; step++) await next.click();
  await expect(page.getByRole("heading", { name: "Round 2: displacements" })).toBeVisible();
  await expect(page.getByText("B1 is displaced from G3.")).toBeVisible();
  await page.getByRole("button", { name: "Skip to result" }).click();
  await expect(page.getByText(/^B\d is placed at/)).toHaveText(
    ["G5", "G2", "G4", "G3", "G1"].map((place, index) => `B${index + 1} is placed at ${place}.`),
  );
  await page.getByRole("button", { name: "Play" }).click();
  await expect(page.getByRole("heading", { name: "Round 1: applications" })).toBeVisible();
  await page.getByRole("button", { name: "Pause" }).click();
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    expect(await violationsOn(page)).toEqual([]);
  }
});

test("a matching of one's own shows its blocking pairs", async ({ page }) => {
  await page.goto("/how-it-works");
  await expect(page.getByText(/Not stable: \d+ blocking pair/)).toBeVisible();
  await page.getByRole("button", { name: "The engine’s result" }).click();
  await expect(page.getByText("Stable", { exact: true })).toBeVisible();
  await page.getByLabel("Place of B5").selectOption("None");
  await expect(page.getByText("B5 prefers G1 to no place, and G1 has a free seat.")).toBeVisible();
  await page.getByLabel("Place of B5").selectOption("G2");
  await expect(page.getByText("Not a valid matching")).toBeVisible();
});

test("editing the market runs the engine again", async ({ page }) => {
  await page.goto("/how-it-works");
  await expect(page.getByRole("heading", { name: "Before round 1" })).toBeVisible();
  await page.getByRole("button", { name: "Trap: a declined offer" }).click();
  await page.getByLabel("Ranking of a1").fill("p9");
  await expect(page.getByText("There is no “p9”.")).toBeVisible();
  await page.getByLabel("Ranking of a1").fill("P1 > p2");
  await page.getByRole("button", { name: "Skip to result" }).click();
  await expect(page.getByText("a2 is not placed.")).toBeVisible();
  await page.getByLabel("Seats at p1").selectOption("2");
  await expect(page.getByText("a2 is placed at p1.")).toBeVisible();
  await page.getByRole("button", { name: "Add applicant" }).click();
  await expect(page.getByText("a4 is not placed.")).toBeVisible();
});

test("the order of filling decides who gets a reserved seat", async ({ page }) => {
  await page.goto("/how-it-works");
  const seats = page.getByRole("list", { name: "Who gets a seat" }).getByRole("listitem");
  await expect(seats).toHaveText([/Open seat/, /Open seat/, /Open seat/, /No seat/]);
  await page.getByLabel("Reserved seat first").check();
  await expect(seats).toHaveText([/Reserved seat/, /Open seat/, /Open seat/, /No seat/]);
  await page.getByLabel("Open seats first").check();
  await expect(seats).toHaveText([/Open seat/, /Open seat/, /No seat/, /Reserved seat/]);
});
