import { setImmediate } from "node:timers/promises";
import type { Prisma, Transaction } from "./database";

/** In characters. A whole market in one statement would be copied several times on its way. */
const BATCH_LENGTH = 2_000_000;

/** Between these, the batch before gets its turn to be sent. */
const PAUSE_LENGTH = 100_000;

/**
 * Hands the rows to `write` as JSON arrays of a bounded size, and adds up the counts it gives.
 * Each batch is made while PostgreSQL writes the one before.
 */
export async function inBatches(
  rows: Iterable<unknown>,
  write: (json: string) => Promise<number>,
): Promise<number> {
  let [batch, length, pausedAt] = [[] as string[], 0, 0];
  let written = Promise.resolve(0);
  async function send(): Promise<void> {
    const before = await written;
    written = write(`[${batch.join()}]`).then((count) => before + count);
    // A failure is thrown where `written` is next awaited.
    written.catch(() => {});
    [batch, length, pausedAt] = [[], 0, 0];
  }
  for (const row of rows) {
    const json = JSON.stringify(row);
    batch.push(json);
    length += json.length;
    if (length >= BATCH_LENGTH) await send();
    else if (length >= pausedAt + PAUSE_LENGTH) pausedAt = await setImmediate(length);
  }
  if (batch.length > 0) await send();
  return written;
}

/** The rows of a query as one JSON value, which for many rows is several times as fast. */
export async function readAll<Row>(tx: Transaction, query: Prisma.Sql): Promise<Row[]> {
  const [{ json }] = await tx.$queryRaw<{ json: string }[]>`
    SELECT array_to_json(ARRAY(SELECT row FROM (${query}) row))::text AS json`;
  return JSON.parse(json);
}

/**
 * PostgreSQL checks each new row's foreign keys by a query apiece, which takes most of a large
 * insert's time. This skips those checks, and any trigger, where our role is allowed to. `insert`
 * must only add rows, whose keys it read under a lock that keeps their owners from being deleted.
 */
export async function withTrustedKeys(
  tx: Transaction,
  insert: () => Promise<unknown>,
): Promise<void> {
  const actAs = (role: string): Promise<number> => tx.$executeRaw`
    SELECT set_config('session_replication_role', ${role}, true)
    WHERE current_setting('is_superuser') = 'on'`;
  await actAs("replica");
  await insert();
  await actAs("origin");
}
