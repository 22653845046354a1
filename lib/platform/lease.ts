/* A worker holds a row by touching it. One that falls silent loses the row to the next. */

const HEARTBEAT_MS = 500;
const SILENCE_MS = 10_000;

/** A Prisma filter for `touchedAt`: the worker is taken for dead. */
export function silent(): { lt: Date } {
  return { lt: new Date(Date.now() - SILENCE_MS) };
}

/**
 * Calls `touch` regularly while `work` runs. The signal aborts when `touch` matches no row, which
 * means that the row was cancelled or taken over, or when `stopping` does.
 */
export async function withLease<Result>(
  { touch, stopping }: { touch: () => Promise<{ count: number }>; stopping?: AbortSignal },
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const lost = new AbortController();
  let isTouching = false;
  const timer = setInterval(async () => {
    if (isTouching) return;
    isTouching = true;
    // While the database is away, the work goes on.
    const touched = await touch().catch(() => undefined);
    if (touched?.count === 0) lost.abort();
    isTouching = false;
  }, HEARTBEAT_MS);
  try {
    return await work(stopping ? AbortSignal.any([lost.signal, stopping]) : lost.signal);
  } finally {
    clearInterval(timer);
  }
}
