import { log } from "./log";

/** Registers how to undo what was just started. */
export type Defer = (undo: () => unknown) => void;

/** Runs `work`, then undoes what it started, last first, whether it returned or threw. */
export async function withCleanup<Result>(
  work: (defer: Defer) => Promise<Result>,
): Promise<Result> {
  const steps: (() => unknown)[] = [];
  try {
    return await work((undo) => steps.unshift(undo));
  } finally {
    for (const undo of steps) {
      try {
        await undo();
      } catch (error) {
        log.warn({ error }, "A step of stopping failed");
      }
    }
  }
}
