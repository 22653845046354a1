import fs from "node:fs";
import path from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { log } from "@/lib/platform/log";
import { openCluster, recordedServer } from "@/lib/platform/postgres/cluster";
import { withConnection } from "@/lib/platform/postgres/connect";
import { launchByPgCtl } from "@/lib/platform/postgres/launch-by-pg-ctl";
import { startPostgres } from "@/lib/platform/postgres/start-postgres";
import { freePort } from "@/lib/platform/free-port";
import { temporaryFolder } from "../support/tiermatch-process";

log.level = "silent";

const folder = temporaryFolder();
const dataDir = path.join(folder, "with space");
fs.mkdirSync(dataDir);
afterAll(() => fs.rmSync(folder, { recursive: true }));

const start = () => startPostgres(dataDir, { durable: false, launch: launchByPgCtl });
const ask = (url: string, sql: string) =>
  withConnection(url, async (client) => (await client.query(sql)).rows);
const logged = () => fs.readFileSync(path.join(dataDir, "postgres.log"), "utf8");

test("pg_ctl starts the database with our settings, again after a stop, and stops it cleanly", async () => {
  const { url, stop } = await start();
  onTestFinished(stop);
  expect(await ask(url, "SHOW work_mem")).toEqual([{ work_mem: "16MB" }]);
  await ask(url, "CREATE TABLE kept AS SELECT 1 AS one");
  const { pid } = recordedServer(dataDir)!;
  process.kill(pid, "SIGQUIT");
  await expect.poll(() => recordedServer(dataDir)?.pid ?? pid).not.toBe(pid);
  await expect.poll(() => ask(url, "TABLE kept")).toEqual([{ one: 1 }]);
  await stop();
  expect(recordedServer(dataDir)).toBeUndefined();
  expect(logged()).toMatch(/fast shutdown request[^]*database system is shut down\n$/);
});

test("a server that an earlier process left running is stopped first", async () => {
  const configuration = { port: await freePort(), listen_addresses: "127.0.0.1" };
  const orphan = await launchByPgCtl(await openCluster(dataDir, false), {
    ...configuration,
    unix_socket_directories: "",
  });
  onTestFinished(orphan.stop);
  const { pid } = recordedServer(dataDir)!;
  const { url, stop } = await start();
  onTestFinished(stop);
  await orphan.exited;
  expect(recordedServer(dataDir)!.pid).not.toBe(pid);
  expect(await ask(url, "TABLE kept")).toEqual([{ one: 1 }]);
});
