import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { lockState } from "@/lib/core/cycles/lock-cycle";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { BusyError } from "@/lib/platform/errors";
import { withConnection } from "@/lib/platform/postgres/connect";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

const MORE_THAN_THE_POOL = 30;
const CYCLE_LOCK = "SELECT pg_advisory_xact_lock(hashtextextended($1, 0))";
const ROW_LOCK = 'SELECT FROM "Cycle" WHERE id = $1 FOR UPDATE';

/** Holds a lock during `work`, as another process would. */
function whileHeld<Result>(sql: string, id: string, work: () => Promise<Result>) {
  return withConnection(process.env.DATABASE_URL!, async (client) => {
    await client.query("BEGIN");
    await client.query(sql, [id]);
    return work();
  });
}

const count = (tx: Transaction, id: string) =>
  tx.$executeRaw`UPDATE "Cycle" SET name = name || '+' WHERE id = ${id}`;

const lockAndCount = (mode: "shared" | "exclusive") => async (tx: Transaction, id: string) => {
  await lockState(tx, id, ["open"], mode);
  await count(tx, id);
};

const KINDS = [
  { kind: "a share of a cycle", held: CYCLE_LOCK, work: lockAndCount("shared") },
  { kind: "a whole cycle", held: CYCLE_LOCK, work: lockAndCount("exclusive") },
  { kind: "a row", held: ROW_LOCK, work: count },
];

async function expectOthersServed(held: string, change: (id: string) => Promise<unknown>) {
  const [{ cycleId }, other] = [await makeCycle(), await makeCycle()];
  const waiting = await whileHeld(held, cycleId, async () => {
    const changes = Array.from({ length: MORE_THAN_THE_POOL }, async () => change(cycleId));
    await sleep(200);
    await closeCycle(other.asAdmin);
    return changes;
  });
  await Promise.all(waiting);
  const { name } = await db.cycle.findUniqueOrThrow({ where: { id: cycleId } });
  expect(name, "each change is made once").toBe(`Test cycle${"+".repeat(MORE_THAN_THE_POOL)}`);
}

describe.each(KINDS)("waiting for $kind", { timeout: 15_000 }, ({ held, work }) => {
  test("leaves the pool to others", () =>
    expectOthersServed(held, (id) => transaction((tx) => work(tx, id))));

  test("ends as busy, with nothing changed", async () => {
    const { cycleId } = await makeCycle();
    const change = async (tx: Transaction) => {
      await tx.user.create({ data: { name: cycleId, email: `${cycleId}@example.org` } });
      await work(tx, cycleId);
    };
    await whileHeld(held, cycleId, () =>
      expect(transaction(change, { timeoutMs: 1_000 })).rejects.toBeInstanceOf(BusyError),
    );
    expect(await db.user.count({ where: { name: cycleId } })).toBe(0);
  });
});

test("a lone statement that waits for a row leaves the pool to others", { timeout: 15_000 }, () =>
  expectOthersServed(ROW_LOCK, (id) => count(db, id)),
);

test("a model's update outlasts a held row", async () => {
  const { cycleId: id } = await makeCycle();
  const [renamed] = await whileHeld(ROW_LOCK, id, async () => {
    const renaming = db.cycle.update({ where: { id }, data: { name: "Later" } }).then((row) => row);
    await sleep(400);
    return [renaming];
  });
  expect((await renamed).name).toBe("Later");
});

test("slow changes that always overlap cannot keep a cycle from closing", async () => {
  const { cycleId, asAdmin } = await makeCycle();
  let changes = 0;
  const keepChanging = async (delay: number) => {
    for (await sleep(delay); ; changes++) {
      await transaction((tx) => lockState(tx, cycleId, ["open"]).then(() => sleep(600)));
    }
  };
  const streams = [0, 200, 400].map((delay) => keepChanging(delay).catch(({ message }) => message));
  await expect.poll(() => changes).toBeGreaterThan(0);
  await closeCycle(asAdmin);
  expect(new Set(await Promise.all(streams))).toEqual(new Set(["This cycle has closed."]));
});
