import { setTimeout as sleep } from "node:timers/promises";
import { withDeadline } from "../deadline";
import { BusyError } from "../errors";
import { oncePerProcess } from "../once-per-process";

/*
 * Waiting for a lock inside PostgreSQL takes a connection, and a dozen waiters would take them all.
 * So work that meets a lock is rolled back, waits here, and starts again.
 */

/** How long PostgreSQL lets a first try wait. Everyday changes let go of their rows sooner. */
export const BRIEF_WAIT_MS = 100;
export const PATIENCE_MS = 10_000;
const LOOK_INTERVAL_MS = 50;
const LOCK_NOT_AVAILABLE = "55P03";

/** A named lock was not to be had. With `isFree`, its waiters can look for it without queueing. */
export class LockTaken extends Error {
  constructor(
    readonly lock: string,
    readonly isFree?: () => Promise<boolean>,
  ) {
    super(`The lock ${lock} is taken.`);
  }
}

interface DriverFailure {
  code?: string;
  cause?: { originalCode?: string };
  meta?: { driverAdapterError?: DriverFailure };
}

export function isLockTimeout(error: unknown): boolean {
  const failure = error as DriverFailure | undefined;
  if (failure?.code === LOCK_NOT_AVAILABLE) return true;
  return (failure?.meta?.driverAdapterError ?? failure)?.cause?.originalCode === LOCK_NOT_AVAILABLE;
}

const waits = (): Map<string, Promise<unknown>> => oncePerProcess("lock waits", () => new Map());

function remember(key: string, wait: Promise<unknown>): Promise<unknown> {
  const ended = wait
    .catch(() => {})
    .then(() => waits().get(key) === ended && waits().delete(key)) as Promise<unknown>;
  waits().set(key, ended);
  return ended;
}

async function until(deadline: number, wait: Promise<unknown> | undefined): Promise<void> {
  if (wait) await withDeadline(Math.max(0, deadline - Date.now()), wait).catch(() => {});
  if (Date.now() >= deadline) throw new BusyError();
}

/** However many wait for a lock, the process looks for it once. */
function nextRelease(
  lock: string,
  isFree: () => Promise<boolean>,
  deadline: number,
): Promise<unknown> {
  async function watch(): Promise<void> {
    do await sleep(LOOK_INTERVAL_MS);
    while (Date.now() < deadline && !(await isFree()));
  }
  return waits().get(`watch ${lock}`) ?? remember(`watch ${lock}`, watch());
}

/** Of those who wait in one line, only the first has a connection. */
async function inTurn<Result>(
  line: string,
  deadline: number,
  work: () => Promise<Result>,
): Promise<Result> {
  const ahead = waits().get(`line ${line}`);
  const turn = until(deadline, ahead).then(work);
  void remember(`line ${line}`, Promise.allSettled([ahead, turn]));
  return turn;
}

/**
 * Repeats `attempt` until no lock stops it, and throws a `BusyError` after `patienceMs`. An attempt
 * that fails must leave nothing behind. One that is given `waitMs` may wait that long for a lock.
 */
export async function outlastLocks<Result>(
  attempt: (waitMs?: number) => Promise<Result>,
  patienceMs = PATIENCE_MS,
): Promise<Result> {
  let deadline: number | undefined;
  for (let next = (): Promise<Result> => attempt(); ;) {
    try {
      return await next();
    } catch (error) {
      const end = (deadline ??= Date.now() + patienceMs);
      const patiently = (): Promise<Result> => attempt(Math.max(1, end - Date.now()));
      if (error instanceof LockTaken) {
        const { lock, isFree } = error;
        // Sharers go on one by one: all at once, they would crowd out every page for a while.
        next = isFree
          ? () =>
              until(end, nextRelease(lock, isFree, end)).then(() =>
                inTurn(`after ${lock}`, end, attempt),
              )
          : () => inTurn(lock, end, patiently);
      } else if (!isLockTimeout(error)) throw error;
      // Long work would lose too much by starting again and again.
      else if (patienceMs > PATIENCE_MS) next = () => inTurn("long work", end, patiently);
      // These may want different rows, so each has a brief try and goes to the back of the line.
      else next = () => inTurn("rows", end, () => attempt());
    }
  }
}
