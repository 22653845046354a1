import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

/** Imports point one way: app, worker, cli → use cases → formats → matching. */
function forbidImports(files, group, message) {
  return {
    files,
    rules: { "no-restricted-imports": ["error", { patterns: [{ group, message }] }] },
  };
}

const entryPoints = ["@/app/*", "@/components/*", "@/worker/*", "@/cli/*"];
const database = ["@/lib/platform/database", "@/generated/prisma/client", "@prisma/*", "pg"];

export default defineConfig(
  globalIgnores([".next", "dist", "generated", ".tiermatch", "test-results", "next-env.d.ts"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ["{app,components}/**"], ...reactHooks.configs.flat.recommended },
  {
    files: ["**/*.{js,cjs}"],
    languageOptions: { globals: { process: false, console: false, URL: false } },
  },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: ["tests/**"],
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["bin/*.js", "**/*.cjs"],
    languageOptions: { sourceType: "commonjs", globals: { __dirname: false } },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  forbidImports(["lib/**"], entryPoints, "Use cases do not know who calls them."),
  forbidImports(
    ["{app,components,worker}/**"],
    database,
    "Call a use case: that is where access is checked.",
  ),
  forbidImports(
    ["lib/formats/**"],
    [...entryPoints, ...database, "@/lib/*", "!@/lib/matching", "!@/lib/formats"],
    "Formats depend on the engine alone.",
  ),
  forbidImports(
    ["lib/matching/**"],
    [...entryPoints, ...database, "node:*", "@/lib/*", "!@/lib/matching"],
    "The engine is pure, so that it also runs in the browser.",
  ),
);
