// `npm test`: installs and builds what is missing or stale, then runs every test.
// With --quick, only those of the engine and the formats, which need no database and no web app,
// with fewer markets in the slowest property tests.
import { spawnSync } from "node:child_process";
import { ensureBuilt } from "./ensure-built.js";

const vitest = ["node_modules/vitest/vitest.mjs", "run"];
const isQuick = process.argv.includes("--quick");
if (isQuick) process.env.TIERMATCH_TEST_SCALE ??= "0.3";
const { parts, commands } = isQuick
  ? {
      parts: ["bundle"],
      commands: [[...vitest, "tests/matching", "tests/formats", "tests/released/files"]],
    }
  : {
      parts: ["bundle", "web"],
      commands: [vitest, ["node_modules/@playwright/test/cli.js", "test"]],
    };

ensureBuilt(...parts);
process.env.TIERMATCH_FRESH_BUILD = "1";
const runs = commands.map((command) => spawnSync(process.execPath, command, { stdio: "inherit" }));
process.exitCode = runs.every(({ status }) => status === 0) ? 0 : 1;
