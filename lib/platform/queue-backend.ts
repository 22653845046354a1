import { createPostgresBackend, Queue, Worker } from "bullmq";
import { JOB_CONCURRENCY } from "./jobs";
import { createPool } from "./postgres/connect";

export type Producer = Pick<Queue, "getWaitingCount" | "close"> & {
  add(...job: Parameters<Queue["add"]>): Promise<unknown>;
  on(event: "error", listener: (error: Error) => void): unknown;
};

export type Consumer = Pick<Worker, "run" | "close"> &
  Pick<Producer, "on"> & { waitUntilReady(): Promise<unknown> };

/** BullMQ on Redis when REDIS_URL is set, and on PostgreSQL otherwise. */
export interface QueueBackend {
  producer(name: string): Promise<Producer>;
  consumer(
    name: string,
    concurrency: number,
    process: (data: unknown) => Promise<void>,
  ): Promise<Consumer>;
  /** Rejects if the server, though it answers, would refuse a job. */
  checkWritable?(): Promise<void>;
  close(): Promise<void>;
}

export const WORKER_OPTIONS = {
  autorun: false,
  // A killed worker's job is free again within about 15 s, however often that happens.
  lockDuration: 10_000,
  stalledInterval: 3_000,
  maxStalledCount: 1_000_000,
  runRetryDelay: 1_000,
};

export function postgresBackend(): QueueBackend {
  // Each consumer holds one connection to listen on.
  const connection = createPool(Object.keys(JOB_CONCURRENCY).length + 4, { search_path: "bullmq" });
  connection.setMaxListeners(0);
  return {
    producer: async (name) => new Queue(name, { connection }, createPostgresBackend),
    consumer: async (name, concurrency, process) =>
      new Worker(
        name,
        (job) => process(job.data),
        { ...WORKER_OPTIONS, concurrency, connection },
        createPostgresBackend,
      ),
    close: () => connection.end(),
  };
}
