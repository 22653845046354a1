import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { startPostgres, type EmbeddedPostgres } from "@/lib/platform/postgres/start-postgres";

/** An empty PostgreSQL server whose files are removed when it stops. */
export async function startScratchPostgres(): Promise<EmbeddedPostgres> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tiermatch-scratch-"));
  process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return startPostgres(folder, { durable: false });
}
