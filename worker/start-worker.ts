import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { withDeadline } from "@/lib/platform/deadline";
import { log } from "@/lib/platform/log";
import { consume, type JobName, type JobPayloads } from "@/lib/platform/queue";
import * as listed from "./processors";

export type Processors = {
  /** `signal` means that this worker is stopping: leave the row for the next one. */
  [Name in JobName]?: (
    payload: JobPayloads[Name],
    context: { signal: AbortSignal },
  ) => Promise<unknown>;
};

export type Sweep = () => Promise<unknown>;

const SWEEP_INTERVAL_MS = 2_000;
/** How long work in hand may take to finish, and then how long to give up. */
const GRACE_MS = 3_000;

function startProcessor<Name extends JobName>(
  job: Name,
  processors: Processors,
  signal: AbortSignal,
): { close(): Promise<void> } {
  return consume(job, async (payload) => {
    try {
      await processors[job]?.(payload, { signal });
    } catch (error) {
      // Not rethrown: the queue would store the message, and retrying is the sweeps' business.
      if (!signal.aborted) log.error({ job, error }, "A job failed");
    }
  });
}

async function repeat(sweep: Sweep, signal: AbortSignal): Promise<void> {
  let wasFailing = false;
  while (!signal.aborted) {
    try {
      await sweep();
      wasFailing = false;
    } catch (error) {
      if (!wasFailing)
        log.error({ sweep: sweep.name, error }, "A sweep failed and will be retried");
      wasFailing = true;
    }
    await sleep(SWEEP_INTERVAL_MS, undefined, { signal }).catch(() => {});
  }
}

export function startWorker({
  processors,
  sweeps,
}: { processors: Processors; sweeps: Sweep[] } = listed): { stop(): Promise<void> } {
  const sweeping = new AbortController();
  const working = new AbortController();
  setMaxListeners(0, sweeping.signal, working.signal);
  const names = Object.keys(processors) as JobName[];
  const consumers = names.map((name) => startProcessor(name, processors, working.signal));
  const loops = sweeps.map((sweep) => repeat(sweep, sweeping.signal));

  return {
    async stop(): Promise<void> {
      sweeping.abort();
      const idle = Promise.allSettled([...loops, ...consumers.map((each) => each.close())]);
      await withDeadline(GRACE_MS, idle).catch(() => working.abort());
      await withDeadline(GRACE_MS, idle).catch(() => log.warn("Stopped with work in hand"));
    },
  };
}
