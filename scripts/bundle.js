// Bundles the command line, the library and each thread into dist/, split so that a command loads only its own code.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { build } from "esbuild";

/** Finding and reading these file by file would be most of a quick command's running time. */
const INLINED = /^(@\/|commander$|zod($|\/)|@noble\/|csv-(parse|stringify)|fastest-levenshtein$)/;

/** An installed package does not have these, which only pages use. */
const FOR_PAGES = /^(lucide-react|clsx|tailwind-merge)$/;

const withoutNext = {
  name: "without-next",
  setup(bundler) {
    const path = fs.realpathSync("app/_result-page/without-next.tsx");
    bundler.onResolve({ filter: /^next\/(link|navigation)$/ }, () => ({ path }));
  },
};

const externalExcept = (...inlined) => ({
  name: "external-packages",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind }) =>
      kind === "entry-point" || inlined.some((pattern) => pattern.test(path))
        ? undefined
        : { path, external: true },
    );
  },
});

const withoutServerCommands = {
  name: "without-server-commands",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path, kind, importer }) =>
      kind === "dynamic-import" && /(server|account)-commands\.ts$/.test(importer)
        ? { path, external: true }
        : undefined,
    );
  },
};

/** Commander asks for this module, which is slow to load, for a feature that we do not use. */
const withoutChildProcess = {
  name: "without-child-process",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes("commander") ? { path, namespace: "unused" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  },
};

const common = {
  bundle: true,
  format: "esm",
  target: "node20",
  outdir: "dist",
  logLevel: "warning",
};

const threads = fs
  .readdirSync("lib", { recursive: true })
  .filter((file) => file.endsWith(".thread.ts"))
  .map((file) => ({ in: `lib/${file}`, out: file.slice(0, -".ts".length) }));

fs.rmSync("dist", { recursive: true, force: true });
await build({
  ...common,
  entryPoints: [{ in: "cli/main.ts", out: "cli" }, ...threads],
  platform: "node",
  splitting: true,
  chunkNames: "chunks/[name]-[hash]",
  mainFields: ["module", "main"],
  plugins: [withoutNext, externalExcept(INLINED, FOR_PAGES)],
  // Inlined CommonJS packages ask for Node's modules through `require`.
  banner: { js: "const require = process.getBuiltinModule;" },
});
// Node loads one CommonJS file in a fraction of the time of two dozen modules, which is a tenth of
// the time that a national market takes. bin/tiermatch.js uses this one for `match` and `verify`.
await build({
  ...common,
  entryPoints: [{ in: "cli/main.ts", out: "quick" }],
  outExtension: { ".js": ".cjs" },
  format: "cjs",
  platform: "node",
  minifyWhitespace: true,
  minifySyntax: true,
  supported: { "dynamic-import": false },
  plugins: [withoutServerCommands, withoutChildProcess, externalExcept(/^(@\/|commander$)/)],
});
execFileSync(
  process.execPath,
  [
    "--eval",
    'const quick = require("./bin/quick.js"); process.on("exit", quick.saveBytecode); quick.run();',
    ...["match", "examples/five-strict.json", "--format", "csv"],
  ],
  { stdio: "pipe" },
);
// On its own and with nothing inlined, so that it also suits a bundler for the browser.
await build({
  ...common,
  entryPoints: ["lib/index.ts"],
  platform: "neutral",
  packages: "external",
});
