import { spawn, spawnSync, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll, describe } from "vitest";
import { freePort } from "@/lib/platform/free-port";
import { closeQueue } from "@/lib/platform/queue";
import { useDatabase } from "./database";

/** CI sets TIERMATCH_REQUIRE_REDIS, so that a missing server fails there and is not skipped. */
export const hasRedis =
  Boolean(process.env.TIERMATCH_REQUIRE_REDIS) || spawnSync("redis-server", ["-v"]).status === 0;

/** A Redis server that saves nothing: `stop` and then `start` wipes it. */
export async function startRedis(...moreOptions: string[]) {
  const port = await freePort();
  let server: ChildProcess;
  const redis = {
    url: `redis://127.0.0.1:${port}`,
    async start() {
      const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "tiermatch-redis-"));
      const options = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", ...moreOptions];
      server = spawn("redis-server", options, { cwd });
      server.on("exit", () => fs.rmSync(cwd, { recursive: true }));
      await new Promise((resolve, reject) => {
        server.on("error", reject).on("exit", () => reject(new Error("Redis did not start.")));
        server.stdout!.on("data", (text) => /ready to accept/i.test(text) && resolve(undefined));
      });
    },
    async stop() {
      if (server.kill("SIGKILL")) await once(server, "exit");
    },
  };
  await redis.start();
  return redis;
}

type TestRedis = Awaited<ReturnType<typeof startRedis>>;

/** Declares the same tests once per queue backend, each with a fresh database. */
export function onBothQueues(declare: (backend: { name: string; redis?: TestRedis }) => void) {
  describe("with the queue on PostgreSQL", () => {
    useDatabase();
    declare({ name: "postgres" });
  });

  describe.skipIf(!hasRedis)("with the queue on Redis (needs redis-server)", () => {
    const backend: { name: string; redis?: TestRedis } = { name: "redis" };
    useDatabase();
    beforeAll(async () => {
      backend.redis = await startRedis();
      process.env.REDIS_URL = backend.redis.url;
    });
    afterAll(async () => {
      await closeQueue();
      delete process.env.REDIS_URL;
      await backend.redis?.stop();
    });
    declare(backend);
  });
}
