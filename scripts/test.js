// `npm test`: installs and builds what is missing or stale, then runs every test.
import { spawnSync } from "node:child_process";
import { ensureBuilt } from "./ensure-built.js";

ensureBuilt("bundle", "web");
process.env.TIERMATCH_FRESH_BUILD = "1";
const runs = [
  ["node_modules/vitest/vitest.mjs", "run"],
  ["node_modules/@playwright/test/cli.js", "test"],
].map((command) => spawnSync(process.execPath, command, { stdio: "inherit" }));
process.exitCode = runs.every(({ status }) => status === 0) ? 0 : 1;
