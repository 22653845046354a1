import { defineConfig } from "@playwright/test";
import { findChromium } from "./tests/support/chromium";

export default defineConfig({
  testDir: "tests/browser",
  globalSetup: "./tests/support/browser-setup.ts",
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    launchOptions: await findChromium(),
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
  },
});
