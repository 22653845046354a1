// Runs before anything is installed, so it imports from Node alone.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

const ROOT = path.join(import.meta.dirname, "..");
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

/** Its output goes to standard error: standard output may be the result of `tiermatch match`. */
function run(title, program, args, { env, ...options } = {}) {
  console.error(`${title}…`);
  const { status } = spawnSync(program, args, {
    cwd: ROOT,
    env: { ...process.env, ...env },
    stdio: ["ignore", 2, 2],
    ...options,
  });
  if (status === 0) return;
  console.error(`${title}: failed.`);
  process.exit(status ?? 1);
}

function isInstalled() {
  const wanted = Object.entries(JSON.parse(read("package-lock.json")).packages);
  return wanted.every(
    ([folder, { version, optional }]) =>
      folder === "" ||
      optional ||
      JSON.parse(read(`${folder}/package.json`) ?? "{}").version === version,
  );
}

function install() {
  // No dependency needs its install script, and one of them would download from outside npm.
  const command = "npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund";
  run("Installing dependencies", command, [], { shell: true });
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
    run(title, process.execPath, command, { env });
    fs.writeFileSync(path.join(ROOT, stamp), digest);
  }
}
