import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { oncePerProcess } from "./once-per-process";

function findRoot(folder: string): string {
  if (existsSync(path.join(folder, "bin", "tiermatch.js"))) return folder;
  if (folder === path.dirname(folder)) throw new Error("The Tiermatch package is incomplete.");
  return findRoot(path.dirname(folder));
}

/**
 * Where Tiermatch is installed, and whether it runs from dist/ or from its TypeScript sources.
 * The command line settles this first: Next's bundles only know where they were built.
 */
export const { packageRoot, isBundled } = oncePerProcess("package", () => ({
  packageRoot: findRoot(path.dirname(fileURLToPath(import.meta.url))),
  isBundled: !import.meta.url.endsWith(".ts"),
}));
