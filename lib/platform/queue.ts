import { setTimeout as sleep } from "node:timers/promises";
import { withDeadline } from "./deadline";
import { JOB_CONCURRENCY, type JobName, type JobPayloads } from "./jobs";
import { log } from "./log";
import { oncePerProcess, takeFromProcess } from "./once-per-process";
import { postgresBackend, type Consumer, type Producer, type QueueBackend } from "./queue-backend";
import { redisBackend } from "./redis-backend";
import { settings } from "./settings";

export type { JobName, JobPayloads };

const PATIENCE_MS = 2_000;
const RECONNECT_DELAY_MS = 1_000;
const COMPLAINT_INTERVAL_MS = 10_000;

interface Queues {
  backend: QueueBackend;
  producers: Map<JobName, Promise<Producer>>;
  lastComplaintAt: number;
  /** Requests past their deadline that are still unanswered. */
  overdue: number;
}

function createQueueBackend(): QueueBackend {
  const { redisUrl } = settings();
  return redisUrl ? redisBackend(redisUrl) : postgresBackend();
}

function queues(): Queues {
  return oncePerProcess("queues", () => ({
    backend: createQueueBackend(),
    producers: new Map(),
    lastComplaintAt: 0,
    overdue: 0,
  }));
}

/** An outage raises many errors a second; one line now and then tells as much. */
function complain(state: Queues, error: unknown): void {
  if (Date.now() - state.lastComplaintAt < COMPLAINT_INTERVAL_MS) return;
  state.lastComplaintAt = Date.now();
  log.warn({ error }, "The queue is not answering");
}

function producerFor(state: Queues, name: JobName): Promise<Producer> {
  let producer = state.producers.get(name);
  if (!producer) {
    producer = state.backend.producer(name).then((made) => {
      made.on("error", (error) => complain(state, error));
      return made;
    });
    state.producers.set(name, producer);
  }
  return producer;
}

async function closeProducer(producer: Promise<Producer>): Promise<void> {
  await (await producer).close();
}

async function ask(
  name: JobName,
  request: (queue: Producer) => Promise<unknown>,
): Promise<boolean> {
  const state = queues();
  // During an outage, only the first caller waits, and no backlog builds up in memory.
  if (state.overdue > 0) return false;
  const producer = producerFor(state, name);
  const answer = producer.then(request).then(
    () => true,
    (error: unknown) => {
      complain(state, error);
      // BullMQ remembers a failed first connection for good, so the next request starts afresh.
      if (state.producers.get(name) === producer) state.producers.delete(name);
      closeProducer(producer).catch(() => {});
      return false;
    },
  );
  return withDeadline(PATIENCE_MS, answer).catch((error: unknown) => {
    complain(state, error);
    state.overdue++;
    void answer.then(() => state.overdue--);
    return false;
  });
}

/**
 * Wakes a worker, and says whether the queue took the job. It never throws or waits long: the row
 * is the truth, and a sweep re-queues what was lost. While a job with the same `jobId` is waiting
 * or running, this does nothing; once that job has finished or failed, the id is free again.
 */
export function enqueue<Name extends JobName>(
  name: Name,
  payload: JobPayloads[Name],
  { jobId }: { jobId?: string } = {},
): Promise<boolean> {
  return ask(name, (queue) =>
    queue.add(name, payload, {
      // BullMQ refuses ids that are integers or hold a colon.
      jobId: jobId && `job-${encodeURIComponent(jobId)}`,
      removeOnComplete: true,
      removeOnFail: true,
    }),
  );
}

export function isQueueUsable(): Promise<boolean> {
  const { backend } = queues();
  return ask("run-match", (queue) => queue.getWaitingCount().then(backend.checkWritable));
}

/** Takes jobs until `close`, which waits for those in hand. */
export function consume<Name extends JobName>(
  name: Name,
  process: (payload: JobPayloads[Name]) => Promise<void>,
): { close(): Promise<void> } {
  const state = queues();
  const closing = new AbortController();
  let consumer: Consumer | undefined;

  // A consumer whose first connection failed would, once running, retry in a loop that never
  // yields. So each runs only when it is ready, and one that fails is replaced.
  async function keepConsuming(): Promise<void> {
    while (!closing.signal.aborted) {
      try {
        consumer = await state.backend.consumer(name, JOB_CONCURRENCY[name], (payload) =>
          process(payload as JobPayloads[Name]),
        );
        consumer.on("error", (error) => complain(state, error));
        await consumer.waitUntilReady();
        if (!closing.signal.aborted) await consumer.run();
      } catch (error) {
        if (!closing.signal.aborted) complain(state, error);
      }
      consumer?.close().catch(() => {});
      await sleep(RECONNECT_DELAY_MS, undefined, { signal: closing.signal }).catch(() => {});
    }
  }
  void keepConsuming();

  return {
    async close(): Promise<void> {
      closing.abort();
      await consumer?.close();
    },
  };
}

export async function closeQueue(): Promise<void> {
  const state = takeFromProcess<Queues>("queues");
  if (!state) return;
  state.lastComplaintAt = Infinity;
  const closing = Promise.all([...state.producers.values()].map(closeProducer));
  // A server that is down has nothing to be told.
  await withDeadline(PATIENCE_MS, closing).catch(() => {});
  await withDeadline(PATIENCE_MS, state.backend.close()).catch(() => {});
}
