import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../support/tiermatch-process";

/** Does as the next line of `plan` says. Like npm, it unpacks first and writes its record last. */
const NPM = `#!${process.execPath}
const fs = require("node:fs");
const [step, ...rest] = fs.readFileSync("plan", "utf8").split("\\n");
fs.writeFileSync("plan", rest.join("\\n"));
fs.cpSync("packages", "node_modules", { recursive: true });
console.log("npm's chatter");
if (step === "fail") console.error("npm error ECONNRESET"), process.exit(7);
if (step === "kill") process.kill(Number(fs.readFileSync("pid", "utf8")), "SIGKILL"), process.exit(1);
if (step !== "work") process.exit(99);
fs.writeFileSync("node_modules/.package-lock.json", "{}");
`;

const building = (folder: string, more = "") =>
  `require("node:fs").mkdirSync("${folder}", { recursive: true }); console.log("Route (app)"); ${more}`;

/** A fresh checkout with our real start scripts, and stand-ins for npm and the builders. */
function checkout(plan: string[], web = building(".next")) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), "tiermatch-first-"));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  const lock = { packages: { "": {}, "node_modules/next": { version: "1.0.0" } } };
  const files = {
    plan: plan.join("\n"),
    "package.json": '{ "type": "module" }',
    "package-lock.json": JSON.stringify(lock),
    "path/package.json": "{}",
    "path/npm": NPM,
    "path/note-pid.cjs": 'require("node:fs").writeFileSync("pid", String(process.pid));',
    "packages/next/package.json": '{ "version": "1.0.0" }',
    "packages/next/dist/bin/next": web,
    "packages/prisma/package.json": "{}",
    "packages/prisma/build/index.js": building("generated"),
    "scripts/bundle.js": 'console.log("Bundled");',
    "dist/cli.js": 'console.log("Serving");',
  };
  for (const name of ["start", "ensure-built", "follow-npm"])
    files[`scripts/${name}.js`] = fs.readFileSync(`${ROOT}/scripts/${name}.js`, "utf8");
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text, { mode: 0o755 });
  }
  return () =>
    spawnSync(process.execPath, ["-r", "./path/note-pid.cjs", "scripts/start.js"], {
      cwd: root,
      env: { PATH: path.join(root, "path") },
      encoding: "utf8",
      maxBuffer: 2 ** 24,
    });
}

test("a first start shows its steps and nothing else, and a second has none", () => {
  const start = checkout(["work"]);
  const { stderr, stdout } = start();
  expect(stderr.trim().split("\n")).toEqual([
    "Installing dependencies…",
    "Generating the database client…",
    "Building the command line…",
    "Building the web app, which takes a minute or two…",
  ]);
  expect(stdout).toBe("Serving\n");
  expect(start()).toMatchObject({ stderr: "", stdout: "Serving\n" });
});

test("an install that fails is tried again", () => {
  const { stderr, stdout } = checkout(["fail", "work"])();
  expect(stderr).toContain("Trying again (2 of 3)");
  expect(stderr).not.toContain("ECONNRESET");
  expect(stdout).toBe("Serving\n");
});

test("one that keeps failing shows why, and is not taken for done next time", () => {
  const start = checkout(["fail", "fail", "fail", "work"]);
  const { status, stderr } = start();
  expect(status).toBe(7);
  expect(stderr).toMatch(/chatter\nnpm error ECONNRESET\n+Installing dependencies: failed/);
  expect(start().stderr).toContain("Installing dependencies…");
});

test("one that was killed with every package.json in place is done again", () => {
  const start = checkout(["kill", "work"]);
  expect(start().signal).toBe("SIGKILL");
  const { stderr, stdout } = start();
  expect(stderr).toContain("Installing dependencies…");
  expect(stdout).toBe("Serving\n");
});

test("a build that fails shows all of its output, however long", () => {
  const web = building(".next", 'console.error("x".repeat(2e6), "the end"); process.exitCode = 1');
  const { status, stderr, stdout } = checkout(["work"], web)();
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toContain("Route (app)");
  expect(stderr.slice(-100)).toMatch(/the end\n+Building the web app.*failed/);
});
