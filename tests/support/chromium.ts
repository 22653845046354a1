import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { LaunchOptions } from "@playwright/test";

const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** A Chromium that is installed, else the one in @sparticuz/chromium with the libraries it needs. */
export async function findChromium(): Promise<LaunchOptions> {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const installed = [...candidates, MAC_CHROME].find((file) => fs.existsSync(file));
  if (installed) return { executablePath: installed };

  const { default: chromium } = await import("@sparticuz/chromium");
  // The package unpacks its libraries on AWS Lambda only, and does not export the means.
  const { inflate } = await import(
    new URL("lambdafs.js", import.meta.resolve("@sparticuz/chromium")).href
  );
  const archives = new URL("../../bin/", import.meta.resolve("@sparticuz/chromium"));
  const executablePath = await chromium.executablePath();
  const libraries = await inflate(fs.realpathSync(new URL("al2023.tar.br", archives)));
  return {
    executablePath,
    env: {
      ...process.env,
      LD_LIBRARY_PATH: path.join(libraries, "lib"),
      FONTCONFIG_PATH: path.join(os.tmpdir(), "fonts"),
    },
  };
}
