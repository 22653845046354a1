import { expect, test } from "vitest";
import { inBatches, withTrustedKeys } from "@/lib/platform/bulk";
import { transaction, type Transaction } from "@/lib/platform/database";
import { useDatabase } from "../support/database";

useDatabase();

test("batches hold every row once, in order", async () => {
  const rows = Array.from({ length: 50 }, (_, at) => `${at}`.padEnd(100_000));
  const batches: string[][] = [];
  const count = await inBatches(rows, async (json) => {
    batches.push(JSON.parse(json));
    return batches.at(-1)!.length;
  });
  expect([count, batches.length]).toEqual([50, 3]);
  expect(batches.flat()).toEqual(rows);
});

test("a batch that fails stops those after it", async () => {
  let calls = 0;
  const rows = Array.from({ length: 100 }, () => "".padEnd(100_000));
  await expect(inBatches(rows, () => Promise.reject(new Error(`${++calls}`)))).rejects.toThrow("1");
  expect(calls).toBe(1);
});

const addOrphan = (tx: Transaction, id: string) =>
  tx.$executeRaw`INSERT INTO "Application" ("applicantId", "programId") VALUES (${id}, ${id})`;

test("keys are checked again after a trusted insert", async () => {
  const attempt = transaction(async (tx) => {
    await withTrustedKeys(tx, async () => expect(await addOrphan(tx, "first")).toBe(1));
    await addOrphan(tx, "second");
  });
  await expect(attempt).rejects.toThrow(/foreign key/i);
});

test("a role that may not skip the checks still gets to write", async () => {
  const attempt = transaction(async (tx) => {
    await tx.$executeRaw`SET LOCAL ROLE pg_write_all_data`;
    await withTrustedKeys(tx, () => addOrphan(tx, "first"));
  });
  await expect(attempt).rejects.toThrow(/foreign key/i);
});
