import fs from "node:fs";
import { createRequire } from "node:module";
import type { Page } from "@playwright/test";

export const WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

const SOURCE = fs.readFileSync(
  createRequire(import.meta.url).resolve("axe-core/axe.min.js"),
  "utf8",
);

/** By axe's default rules, or those with the given tags. Describing what passed would take long. */
export async function violationsOn(page: Page, tags?: string[]): Promise<string[]> {
  await page.evaluate(SOURCE);
  return page.evaluate(
    async (options) => {
      const { violations } = await window.axe.run(options);
      return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    },
    { resultTypes: ["violations"], ...(tags && { runOnly: tags }) },
  );
}
