import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** These start whole servers and take a minute each. Begun last, one would finish alone. */
const SLOW = /accessible-pages|survival|every-entry|platform\/(serve|shared-folder)/;

class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = (file: TestSpecification): number => Number(SLOW.test(file.moduleId));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    include: ["tests/**/*.test.ts"],
    globalSetup: "tests/support/global-setup.ts",
    // Many tests wait for servers, so one more than there are cores keeps them all busy.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: SlowFirst },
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
