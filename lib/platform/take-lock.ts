import { db, PLANNED_ONCE, type Transaction } from "./database";
import { isLockTimeout, LockTaken, PATIENCE_MS } from "./postgres/lock-waits";

async function tryShared(tx: Transaction, name: string): Promise<boolean> {
  const [{ isTaken }] = await tx.$queryRaw<{ isTaken: boolean }[]>`${PLANNED_ONCE}
    SELECT pg_try_advisory_xact_lock_shared(hashtextextended(${name}, 0)) AS "isTaken"`;
  return isTaken;
}

/**
 * Takes a lock that may be held for long, until the transaction ends. One who wants it alone queues
 * in PostgreSQL, which then turns new sharers away, so a stream of them cannot starve it.
 */
export async function takeLock(
  tx: Transaction,
  name: string,
  mode: "shared" | "exclusive",
): Promise<void> {
  if (mode === "shared") {
    if (await tryShared(tx, name)) return;
    throw new LockTaken(name, () => tryShared(db, name));
  }
  try {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
  } catch (error) {
    throw isLockTimeout(error) ? new LockTaken(name) : error;
  }
  // There is only one holder, who may as well wait for a row as start again.
  await tx.$executeRaw`SELECT set_config('lock_timeout', ${`${PATIENCE_MS}`}, true)`;
}
