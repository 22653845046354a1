import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    include: ["tests/**/*.test.ts"],
    globalSetup: "tests/support/global-setup.ts",
    // The default leaves a core free, which on a small machine is half of it.
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 100 } },
    // Tests never reach the servers that a contributor's shell may name.
    env: {
      DATABASE_URL: "",
      REDIS_URL: "",
      SMTP_URL: "",
      NEXTAUTH_URL: "",
      HOST: "",
      PORT: "",
      NEXTAUTH_SECRET: "a secret that is only ever used in tests",
      LOG_LEVEL: process.env.LOG_LEVEL ?? "error",
    },
  },
});
