import { createPostgresBackend, Queue, Worker, type Job } from "bullmq";
import { Redis } from "ioredis";
import { JOB_CONCURRENCY } from "./jobs";
import { createPool } from "./postgres/connect";
import { settings } from "./settings";

export type Producer = Pick<Queue, "getWaitingCount" | "close"> & {
  add(...job: Parameters<Queue["add"]>): Promise<unknown>;
  on(event: "error", listener: (error: Error) => void): unknown;
};

export type Consumer = Pick<Worker, "run" | "close"> &
  Pick<Producer, "on"> & { waitUntilReady(): Promise<unknown> };

/** BullMQ on Redis when REDIS_URL is set, and on PostgreSQL otherwise. */
export interface QueueBackend {
  producer(name: string): Producer;
  consumer(name: string, concurrency: number, process: (data: unknown) => Promise<void>): Consumer;
  close(): Promise<void>;
}

const WORKER_OPTIONS = {
  autorun: false,
  // A killed worker's job is free again within about 15 s, however often that happens.
  lockDuration: 10_000,
  stalledInterval: 3_000,
  maxStalledCount: 1_000_000,
  runRetryDelay: 1_000,
};

function redisBackend(url: string, database: string): QueueBackend {
  // Installations that share a Redis server must not take each other's jobs.
  const prefix = `tiermatch:${database}`;
  const connection = new Redis(url, { maxRetriesPerRequest: null });
  // Producers and consumers report its errors.
  connection.setMaxListeners(0).on("error", () => {});
  return {
    producer: (name) => new Queue(name, { connection, prefix }),
    consumer: (name, concurrency, process) =>
      new Worker(name, (job: Job) => process(job.data), {
        ...WORKER_OPTIONS,
        concurrency,
        connection,
        prefix,
      }),
    close: async () => connection.disconnect(),
  };
}

function postgresBackend(): QueueBackend {
  // Each consumer holds one connection to listen on.
  const connection = createPool(Object.keys(JOB_CONCURRENCY).length + 4, { search_path: "bullmq" });
  connection.setMaxListeners(0);
  return {
    producer: (name) => new Queue(name, { connection }, createPostgresBackend),
    consumer: (name, concurrency, process) =>
      new Worker(
        name,
        (job) => process(job.data),
        { ...WORKER_OPTIONS, concurrency, connection },
        createPostgresBackend,
      ),
    close: () => connection.end(),
  };
}

export function createQueueBackend(): QueueBackend {
  const { redisUrl, databaseUrl } = settings();
  if (!redisUrl) return postgresBackend();
  return redisBackend(redisUrl, databaseUrl ? new URL(databaseUrl).pathname.slice(1) : "");
}
