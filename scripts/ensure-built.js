// Runs before anything is installed, so it imports from Node alone.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const ROOT = path.join(import.meta.dirname, "..");
/** npm writes this last. Without it, packages that look present may be half unpacked. */
const INSTALL_RECORD = path.join(ROOT, "node_modules/.package-lock.json");
const INSTALL_ATTEMPTS = 3;
const SHARED_INPUTS = [
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "prisma/schema",
  "lib",
  "app",
  "components",
  "examples",
  "next.config.js",
];

const PARTS = {
  client: {
    title: "Generating the database client",
    inputs: ["package-lock.json", "prisma/schema"],
    output: "generated",
    command: ["node_modules/prisma/build/index.js", "generate", "--no-hints"],
    // Generating needs no schema engine. Naming any program as one prevents its download.
    env: { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" },
  },
  bundle: {
    title: "Building the command line",
    inputs: [...SHARED_INPUTS, "bin", "cli", "worker", "scripts/bundle.js"],
    output: "dist",
    command: ["scripts/bundle.js"],
  },
  types: {
    title: "Building the library's types",
    inputs: [...SHARED_INPUTS, "scripts/emit-types.js"],
    output: "dist/types",
    command: ["scripts/emit-types.js"],
  },
  web: {
    title: "Building the web app, which takes a minute or two",
    inputs: [
      ...SHARED_INPUTS,
      "public",
      "proxy.ts",
      "instrumentation.ts",
      "postcss.config.js",
      "postcss.config.mjs",
    ],
    output: ".next",
    command: ["node_modules/next/dist/bin/next", "build", "--webpack"],
    env: { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" },
  },
};

function read(file) {
  const full = path.join(ROOT, file);
  return fs.existsSync(full) ? fs.readFileSync(full, "utf8") : undefined;
}

function filesUnder(input) {
  const stats = fs.statSync(path.join(ROOT, input), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [input] : [];
  const names = fs.readdirSync(path.join(ROOT, input)).sort();
  return names.flatMap((name) => filesUnder(`${input}/${name}`));
}

function digestOf(inputs) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesUnder)) {
    hash.update(`\0${file}\0`).update(fs.readFileSync(path.join(ROOT, file)));
  }
  return hash.digest("hex");
}

/** Runs a program with its output kept back, since that matters only when it fails. */
function runQuietly(program, args, { env, ...options } = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tiermatch-build-"));
  // One file for both streams keeps their lines in order, however many there are.
  const file = path.join(folder, "output");
  const descriptor = fs.openSync(file, "a");
  const { status, signal, error } = spawnSync(program, args, {
    cwd: ROOT,
    env: { ...process.env, ...env },
    stdio: ["ignore", descriptor, descriptor],
    ...options,
  });
  fs.closeSync(descriptor);
  const output = fs.readFileSync(file, "utf8");
  fs.rmSync(folder, { recursive: true, force: true });
  return { status, output, cause: error?.message ?? (signal && `ended by ${signal}`) };
}

/** Progress goes to standard error: standard output may be the result of `tiermatch match`. */
function step(title, run, attempts = 1) {
  console.error(`${title}…`);
  for (let attempt = 1; ; attempt++) {
    const { status, output, cause } = run();
    if (status === 0) return;
    if (attempt === attempts) {
      // Written and waited for, since exiting cuts short what is still on its way down a pipe.
      process.stderr._handle?.setBlocking?.(true);
      console.error(`${output}\n${title}: failed${cause ? ` (${cause})` : ""}.`);
      process.exit(status ?? 1);
    }
    console.error(`That did not finish. Trying again (${attempt + 1} of ${attempts})…`);
  }
}

function versionIn(folder) {
  try {
    return JSON.parse(read(`${folder}/package.json`)).version;
  } catch {
    return undefined;
  }
}

function isInstalled() {
  if (!fs.existsSync(INSTALL_RECORD)) return false;
  const wanted = Object.entries(JSON.parse(read("package-lock.json")).packages);
  return wanted.every(
    ([folder, { version, optional }]) => folder === "" || optional || versionIn(folder) === version,
  );
}

function install() {
  // No dependency needs its install script, and one of them would download from outside npm.
  const command = "npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund";
  const forget = () => fs.rmSync(INSTALL_RECORD, { force: true });
  function attempt() {
    forget();
    const outcome = runQuietly(command, [], { shell: true });
    if (outcome.status !== 0) forget();
    return outcome;
  }
  step("Installing dependencies", attempt, INSTALL_ATTEMPTS);
}

/** Brings the named parts up to date with their sources. An installed package has neither. */
export function ensureBuilt(...names) {
  if (!read("package-lock.json")) return;
  // `prepare` runs inside an install, which must not start another.
  if (process.env.npm_lifecycle_event !== "prepare" && !isInstalled()) install();
  for (const name of new Set(["client", ...names])) {
    const { title, inputs, output, command, env } = PARTS[name];
    const stamp = `${output}/.built-from`;
    const digest = digestOf(inputs);
    if (read(stamp) === digest) continue;
    fs.rmSync(path.join(ROOT, stamp), { force: true });
    step(title, () => runQuietly(process.execPath, command, { env }));
    fs.writeFileSync(path.join(ROOT, stamp), digest);
  }
}
