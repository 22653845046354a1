// Bundles the command line, the library and each thread into dist/, split so that a command loads only its own code.
import fs from "node:fs";
import { build } from "esbuild";

/** Finding and reading these file by file would be most of a quick command's running time. */
const INLINED = /^(@\/|commander$|zod($|\/)|@noble\/|csv-(parse|stringify)|fastest-levenshtein$)/;

const externalPackages = {
  name: "external-packages",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind }) =>
      kind === "entry-point" || INLINED.test(path) ? undefined : { path, external: true },
    );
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
  plugins: [externalPackages],
  // Inlined CommonJS packages ask for Node's modules through `require`.
  banner: { js: "const require = process.getBuiltinModule;" },
});
// On its own and with nothing inlined, so that it also suits a bundler for the browser.
await build({
  ...common,
  entryPoints: ["lib/index.ts"],
  platform: "neutral",
  packages: "external",
});
