import { Redis } from "ioredis";
import { afterEach, describe, expect, onTestFinished, test } from "vitest";
import { closeDatabase } from "@/lib/platform/database";
import { freePort } from "@/lib/platform/free-port";
import { JOB_CONCURRENCY, type JobName } from "@/lib/platform/jobs";
import { log } from "@/lib/platform/log";
import { withConnection } from "@/lib/platform/postgres/connect";
import { closeQueue, consume, enqueue, isQueueUsable } from "@/lib/platform/queue";
import { startScratchPostgres } from "@/scripts/scratch-postgres";
import { createDatabase, useDatabase } from "../support/database";
import { hasRedis, startRedis } from "../support/redis";

log.level = "silent";

describe.skipIf(!hasRedis)("the queue on Redis (needs redis-server)", () => {
  useDatabase();
  afterEach(async () => {
    await closeQueue();
    delete process.env.REDIS_URL;
  });

  async function useRedis(...options: string[]) {
    const server = await startRedis(...options);
    const client = new Redis(server.url).on("error", () => {});
    onTestFinished(() => (client.disconnect(), server.stop()));
    process.env.REDIS_URL = server.url;
    return client;
  }

  /** Queues a job, and gives all that a worker is handed up to it. */
  async function jobsUpTo(runId: string, name: JobName = "run-match") {
    expect(await enqueue(name, { runId })).toBe(true);
    const seen: string[] = [];
    const consumer = consume(name as "run-match", async (job) => void seen.push(job.runId));
    await expect.poll(() => seen).toContain(runId);
    await consumer.close();
    return seen;
  }

  async function become(databaseUrl: string) {
    await closeQueue();
    await closeDatabase();
    process.env.DATABASE_URL = databaseUrl;
  }

  test("installations whose databases have one name keep their own jobs", async () => {
    await useRedis();
    const first = process.env.DATABASE_URL!;
    const { pathname } = new URL(first);
    const elsewhere = await startScratchPostgres();
    onTestFinished(() => become(first).then(elsewhere.stop));
    await withConnection(elsewhere.url, (pg) => pg.query(`CREATE DATABASE ${pathname.slice(1)}`));

    await enqueue("run-match", { runId: "waiting" });
    for (const other of [new URL(pathname, elsewhere.url).href, await createDatabase()]) {
      await become(other);
      expect(await jobsUpTo("theirs")).toEqual(["theirs"]);
    }
    await become(first.replace("127.0.0.1", "localhost"));
    expect(await jobsUpTo("ours")).toEqual(["waiting", "ours"]);
  });

  test("a user who may not ask which server it is on still has a queue", async () => {
    await useRedis();
    const url = new URL(process.env.DATABASE_URL!);
    const [asOwner, role] = [url.href, url.pathname.slice(1)];
    await withConnection(asOwner, (pg) =>
      pg.query(`CREATE ROLE ${role} LOGIN PASSWORD '${url.password}' IN ROLE pg_read_all_data;
        REVOKE EXECUTE ON FUNCTION pg_control_system() FROM PUBLIC`),
    );
    onTestFinished(() => become(asOwner));
    await become(Object.assign(url, { username: role }).href);
    expect(await jobsUpTo("job")).toEqual(["job"]);
  });

  test("a server that takes no writes is not healthy", async () => {
    const redis = await useRedis();
    expect(await isQueueUsable()).toBe(true);
    await redis.config("SET", "maxmemory", "1");
    expect(await isQueueUsable()).toBe(false);
  });

  test("jobs pass through a cluster, whichever node is named", async () => {
    const nodes: { client: Redis; bus: number }[] = [];
    for (const slots of [
      [0, 8191],
      [8192, 16383],
    ]) {
      const bus = await freePort();
      const client = await useRedis("--cluster-enabled", "yes", "--cluster-port", `${bus}`);
      await client.call("CLUSTER", "ADDSLOTSRANGE", ...slots);
      nodes.push({ client, bus });
    }
    const [one, two] = nodes;
    await one.client.call("CLUSTER", "MEET", "127.0.0.1", two.client.options.port!, two.bus);
    for (const { client } of nodes) {
      await expect.poll(() => client.call("CLUSTER", "INFO")).toContain("cluster_state:ok");
    }
    for (const { client } of nodes) {
      await closeQueue();
      process.env.REDIS_URL = `redis://127.0.0.1:${client.options.port}`;
      expect(await isQueueUsable()).toBe(true);
      for (const name of Object.keys(JOB_CONCURRENCY) as JobName[]) {
        expect(await jobsUpTo("job", name)).toEqual(["job"]);
      }
    }
  });
});
