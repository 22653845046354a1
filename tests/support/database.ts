import { randomBytes } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll, inject } from "vitest";
import { closeDatabase } from "@/lib/platform/database";
import { withConnection } from "@/lib/platform/postgres/connect";
import { closeQueue } from "@/lib/platform/queue";

/** A new database on the test run's server: fully migrated, or with no tables at all. */
export async function createDatabase({ migrated = true } = {}) {
  const response = await fetch(`${inject("harnessUrl")}/postgres`);
  const answer = await response.text();
  if (!response.ok) throw new Error(`The test database did not start. ${answer}`);
  const name = `test_${randomBytes(8).toString("hex")}`;
  await withConnection(answer, (client) =>
    client.query(`CREATE DATABASE ${name} TEMPLATE ${migrated ? "migrated" : "template0"}`),
  );
  return new URL(`/${name}`, answer).href;
}

/**
 * Gives the test file, or the `describe` that calls it, a fresh database and data folder.
 * `db`, the queue and `settings()` point at them, as does any child process.
 */
export function useDatabase() {
  let dataDir: string | undefined;
  beforeAll(async () => {
    dataDir = fs.mkdtempSync(path.join(os.tmpdir(), "tiermatch-test-"));
    process.env.TIERMATCH_DATA_DIR = dataDir;
    process.env.DATABASE_URL = await createDatabase();
  });
  afterAll(async () => {
    await closeQueue();
    await closeDatabase();
    if (dataDir) fs.rmSync(dataDir, { recursive: true, force: true });
  });
}
