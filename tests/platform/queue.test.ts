import { afterEach, expect, test } from "vitest";
import { db } from "@/lib/platform/database";
import { log } from "@/lib/platform/log";
import { withConnection } from "@/lib/platform/postgres/connect";
import { closeQueue, enqueue, isQueueUsable } from "@/lib/platform/queue";
import { startWorker } from "@/worker/start-worker";
import { onBothQueues } from "../support/redis";

log.level = "silent";

onBothQueues((backend) => {
  let worker: ReturnType<typeof startWorker> | undefined;
  afterEach(() => worker?.stop());

  function recordRuns(work: (signal: AbortSignal) => Promise<unknown> = async () => {}) {
    const seen: string[] = [];
    worker = startWorker({
      processors: {
        "run-match": async ({ runId }, { signal }) => {
          seen.push(runId);
          await work(signal);
        },
      },
      sweeps: [],
    });
    return seen;
  }

  test("a waiting job is not queued twice", async () => {
    expect(await enqueue("run-match", { runId: "first" }, { jobId: "run:1" })).toBe(true);
    await enqueue("run-match", { runId: "again" }, { jobId: "run:1" });
    await enqueue("run-match", { runId: "second" }, { jobId: "2" });
    const seen = recordRuns();
    await expect.poll(() => seen).toEqual(["first", "second"]);
  });

  test.each(["finished", "failed"])("the id of a %s job can be used again", async (jobId) => {
    const seen = recordRuns(async () => {
      if (jobId === "failed") throw new Error("A planted failure.");
    });
    const requeue = () => enqueue("run-match", { runId: jobId }, { jobId }).then(() => seen.length);
    await expect.poll(requeue).toBeGreaterThanOrEqual(2);
  });

  test("stopping tells a long job to give up, and waits for it", async () => {
    let gaveUp = false;
    const seen = recordRuns(async (signal) => {
      if (seen.at(-1) !== "long") return;
      await new Promise((resolve) => signal.addEventListener("abort", resolve));
      gaveUp = true;
    });
    await enqueue("run-match", { runId: "long" });
    await expect.poll(() => seen).toContain("long");
    await worker?.stop();
    expect(gaveUp).toBe(true);
  });

  test("a worker that starts during an outage takes jobs after it", async () => {
    await closeQueue();
    const url = process.env.DATABASE_URL!;
    const allowConnections = (isAllowed: boolean) =>
      withConnection(new URL("/postgres", url).href, (client) =>
        client.query(
          `ALTER DATABASE ${new URL(url).pathname.slice(1)} ALLOW_CONNECTIONS ${isAllowed}`,
        ),
      );
    await (backend.redis?.stop() ?? allowConnections(false));
    const seen = recordRuns();
    expect(await isQueueUsable()).toBe(false);
    await (backend.redis?.start() ?? allowConnections(true));
    await expect.poll(() => enqueue("run-match", { runId: "later" })).toBe(true);
    await expect.poll(() => seen).toContain("later");
  });

  test("work goes on after an outage, during which nothing hangs", async () => {
    const seen = recordRuns();
    await enqueue("run-match", { runId: "before" });
    await expect.poll(() => seen).toContain("before");

    if (backend.redis) {
      await backend.redis.stop();
      expect(await enqueue("run-match", { runId: "during" })).toBe(false);
      expect(await isQueueUsable()).toBe(false);
      await backend.redis.start();
    } else {
      await db.$executeRaw`SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE datname = current_database() AND pid <> pg_backend_pid()`;
    }

    await expect.poll(() => enqueue("run-match", { runId: "after" })).toBe(true);
    await expect.poll(() => seen).toContain("after");
  });
});

test("a sweep that fails is run again", async () => {
  let calls = 0;
  const sweep = async () => {
    if (++calls === 1) throw new Error("A planted failure.");
  };
  const worker = startWorker({ processors: {}, sweeps: [sweep] });
  expect(calls).toBe(1);
  await expect.poll(() => calls).toBeGreaterThan(1);
  await worker.stop();
});
