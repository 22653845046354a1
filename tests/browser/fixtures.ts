import fs from "node:fs";
import path from "node:path";
import { test as base } from "@playwright/test";
import {
  ROOT,
  startServer,
  temporaryFolder,
  type Env,
  type RunningServer,
} from "../support/tiermatch-process";

export { expect } from "@playwright/test";

export type Server = RunningServer & { dataDir: string };

/** TIERMATCH_TEST_DEV=1 serves the sources as `npm run dev` does, which spares a build. */
const command = process.env.TIERMATCH_TEST_DEV
  ? [process.execPath, path.join(ROOT, "scripts", "start-dev.js")]
  : undefined;

async function serve(args: string[], env: Env, use: (server: Server) => Promise<void>) {
  const dataDir = temporaryFolder();
  try {
    const server = await startServer(args, { TIERMATCH_DATA_DIR: dataDir, ...env }, command);
    await use({ ...server, dataDir }).finally(server.stop);
  } finally {
    fs.rmSync(dataDir, { recursive: true, force: true });
  }
}

/**
 * Each test has a real `tiermatch serve` of its own, and `page.goto("/")` reaches it. It is the
 * demo, unless `test.use({ installation: "empty" })` asks for one that starts at `server.setupLink`.
 */
export const test = base.extend<{ installation: "demo" | "empty"; env: Env; server: Server }>({
  installation: ["demo", { option: true }],
  env: [{}, { option: true }],
  server: [
    async ({ installation, env }, use, testInfo) => {
      await serve(
        installation === "demo" ? ["serve", "--demo"] : ["serve"],
        env,
        async (server) => {
          await use(server);
          if (testInfo.status !== testInfo.expectedStatus) {
            await testInfo.attach("server output", { body: server.output() });
          }
        },
      );
    },
    { timeout: 120_000 },
  ],
  baseURL: ({ server }, use) => use(server.url),
});

/** For tests that leave the cycle as they found it: all of them share one demo, started once. */
export const sharedDemoTest = base.extend<object, { server: Server }>({
  // Playwright reads a fixture's needs from this pattern, so it must be there even when empty.
  // eslint-disable-next-line no-empty-pattern
  server: [({}, use) => serve(["serve", "--demo"], {}, use), { scope: "worker", timeout: 120_000 }],
  baseURL: ({ server }, use) => use(server.url),
});
