import { randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import type { Defer } from "@/lib/platform/cleanup";
import { closeDatabase } from "@/lib/platform/database";
import { migrate } from "@/lib/platform/postgres/migrate";
import { startPostgres } from "@/lib/platform/postgres/start-postgres";
import { closeQueue } from "@/lib/platform/queue";
import { spawnTiermatch, startServer, temporaryFolder } from "@/tests/support/tiermatch-process";

/** Two web processes and two workers on one durable PostgreSQL. Gives the web addresses. */
export async function startInstallation(defer: Defer, redisUrl = ""): Promise<string[]> {
  const folder = temporaryFolder();
  defer(() => rmSync(folder, { recursive: true, force: true }));
  const postgres = await startPostgres(folder);
  defer(() => postgres.stop());
  await migrate(postgres.url);
  const env = {
    DATABASE_URL: postgres.url,
    REDIS_URL: redisUrl,
    NEXTAUTH_SECRET: randomBytes(32).toString("hex"),
    TIERMATCH_DATA_DIR: folder,
  };
  Object.assign(process.env, env);
  defer(() => closeQueue().then(closeDatabase));

  const addresses: string[] = [];
  for (let count = 0; count < 2; count++) {
    const web = await startServer(["web"], env);
    defer(() => web.stop());
    addresses.push(web.url);
    const worker = spawnTiermatch(["worker"], env);
    defer(() => worker.stop());
  }
  return addresses;
}
