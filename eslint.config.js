import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";
import { layers } from "./scripts/lint-layers.js";

const database = ["@/lib/platform/database", "@/generated/prisma/client", "@prisma/*", "pg"];

function forbidImports(files, group, message) {
  return {
    files,
    rules: { "no-restricted-imports": ["error", { patterns: [{ group, message }] }] },
  };
}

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
  {
    files: ["lib/**"],
    plugins: { tiermatch: { rules: { layers } } },
    rules: { "tiermatch/layers": "error" },
  },
  forbidImports(
    ["{app,components,worker}/**"],
    database,
    "Call a use case: that is where access is checked.",
  ),
  forbidImports(
    ["lib/formats/**"],
    [...database, "@/generated/*"],
    "Formats depend on the engine alone.",
  ),
  forbidImports(
    ["lib/matching/**"],
    [...database, "@/generated/*", "node:*"],
    "The engine is pure, so that it also runs in the browser.",
  ),
);
