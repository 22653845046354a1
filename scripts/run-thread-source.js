// Threads do not inherit a TypeScript loader, so under tsx and vitest they start here.
import { existsSync } from "node:fs";
import path from "node:path";

const source = process.argv[2];
const built = new URL(source.replace(/^(.*)\/lib\/(.*)\.ts$/, "$1/dist/$2.js"));

// `npm test` has just built the threads, and compiling one again takes a second each time.
if (process.env.TIERMATCH_FRESH_BUILD && built.href !== source && existsSync(built)) {
  await import(built.href);
} else {
  const { register } = await import("tsx/esm/api");
  register({ tsconfig: path.join(import.meta.dirname, "..", "tsconfig.json") });
  await import(source);
}
