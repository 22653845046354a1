import { beforeAll, inject } from "vitest";

/** Brings dist/ up to date before the file's tests; `web` does so for the Next.js build too. */
export function useBuild(part: "bundle" | "web") {
  beforeAll(async () => {
    const response = await fetch(`${inject("harnessUrl")}/${part}`);
    if (!response.ok) throw new Error(await response.text());
  }, 900_000);
}
