import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { freePort } from "@/lib/platform/free-port";
import { clusterUrl, recordedServer } from "@/lib/platform/postgres/cluster";
import { withConnection } from "@/lib/platform/postgres/connect";
import { useBuild } from "../support/build";
import { onBothQueues } from "../support/redis";
import {
  runTiermatch,
  spawnTiermatch,
  startServer,
  temporaryFolder,
  type Env,
  type RunningServer,
} from "../support/tiermatch-process";

useBuild("web");

const folder = temporaryFolder();
const started: Pick<RunningServer, "stop">[] = [];
afterAll(async () => {
  await Promise.all(started.map((each) => each.stop()));
  fs.rmSync(folder, { recursive: true });
});

async function start(args: string[], env: Env) {
  const server = await startServer(args, env);
  started.push(server);
  return server;
}

const health = async ({ url }: RunningServer) => (await fetch(`${url}/api/health`)).status;
const refusal = (text: string) => ({ code: 2, output: expect.stringContaining(text) });

async function isListening(port: number) {
  const socket = net.connect(port, "127.0.0.1");
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

function ask(dataDir: string, sql: string) {
  const url = clusterUrl(dataDir, recordedServer(dataDir)!.port);
  return withConnection(url, async (client) => (await client.query(sql)).rows);
}

describe("an installation with its embedded database", { timeout: 120_000 }, () => {
  const dataDir = path.join(folder, "with space", "demo");
  const env = { TIERMATCH_DATA_DIR: dataDir };
  const secret = (where = dataDir) => fs.readFileSync(path.join(where, "secret"), "utf8");
  const names = () => ask(dataDir, 'SELECT name FROM "User"');
  let server: RunningServer;

  test("starts empty, with a link for the first administrator", async () => {
    server = await start(["serve"], env);
    expect(await health(server)).toBe(200);
    expect((await fetch(server.setupLink!)).status).toBe(200);
    expect(await names()).toEqual([]);
    await ask(dataDir, `INSERT INTO "User" (id, email, name) VALUES ('1', 'a@example.org', 'Ana')`);
  });

  test("a second start, a taken port and a bad setting get plain messages", async () => {
    const PORT = new URL(server.url).port;
    expect(await runTiermatch(["serve"], { ...env, PORT })).toEqual(refusal("already running"));
    const elsewhere = { TIERMATCH_DATA_DIR: path.join(folder, "other"), PORT };
    expect(await runTiermatch(["serve"], elsewhere)).toEqual(refusal(`Port ${PORT} is already`));
    expect(await runTiermatch(["serve"], { ...env, PORT: "web" })).toEqual(refusal("PORT must be"));
  });

  test("is backed up and restored while it runs, or into a new folder", async () => {
    const file = path.join(folder, "saved.backup");
    expect(await runTiermatch(["backup", file], env)).toMatchObject({ code: 0 });
    await ask(dataDir, `UPDATE "User" SET name = 'Changed'`);
    expect(await runTiermatch(["restore", file, "--replace"], env)).toMatchObject({ code: 0 });
    expect(await names()).toEqual([{ name: "Ana" }]);
    expect(await health(server)).toBe(200);
    const TIERMATCH_DATA_DIR = path.join(folder, "moved");
    expect(await runTiermatch(["restore", file], { TIERMATCH_DATA_DIR })).toMatchObject({
      code: 0,
    });
    expect(secret(TIERMATCH_DATA_DIR)).toBe(secret());
  });

  test("starts its database again when that is killed", async () => {
    const { pid } = recordedServer(dataDir)!;
    process.kill(pid, "SIGKILL");
    await expect.poll(() => recordedServer(dataDir)?.pid ?? pid).not.toBe(pid);
    await expect.poll(() => health(server)).toBe(200);
  });

  test("recovers from a crash with its data and its secret", async () => {
    const before = secret();
    process.kill(recordedServer(dataDir)!.pid, "SIGKILL");
    await server.stop("SIGKILL");
    server = await start(["serve"], env);
    expect(await names()).toEqual([{ name: "Ana" }]);
    expect(secret()).toBe(before);
  });

  test("leaves nothing running after Ctrl-C", async () => {
    const { pid } = recordedServer(dataDir)!;
    expect(await server.stop("SIGINT")).toBe(0);
    expect(() => process.kill(pid, 0)).toThrow("ESRCH");
  });

  test("is refused by the demo, even where the demo would keep its data", async () => {
    const parent = { TIERMATCH_DATA_DIR: path.dirname(dataDir), PORT: `${await freePort()}` };
    expect(await runTiermatch(["serve", "--demo"], parent)).toEqual(refusal("real installation"));
  });
});

onBothQueues(() => {
  test("web and worker use the servers that they are given", async () => {
    const { DATABASE_URL, REDIS_URL, NEXTAUTH_SECRET, TIERMATCH_DATA_DIR } = process.env;
    const env = { DATABASE_URL, REDIS_URL, NEXTAUTH_SECRET, TIERMATCH_DATA_DIR };
    const worker = spawnTiermatch(["worker"], env);
    started.push(worker);
    const web = await start(["web"], env);
    await worker.waitFor(/"msg":"Started"/);
    expect(await health(web)).toBe(200);
    expect(await runTiermatch(["health"], env)).toMatchObject({ code: 0 });
    expect(await Promise.all([web.stop("SIGTERM"), worker.stop("SIGTERM")])).toEqual([0, 0]);
    expect(fs.readdirSync(TIERMATCH_DATA_DIR!)).not.toContain("postgres");
  });
});

test(
  "the demo ignores DATABASE_URL, and is never served as real",
  { timeout: 120_000 },
  async () => {
    const env = { TIERMATCH_DATA_DIR: folder, DATABASE_URL: process.env.DATABASE_URL };
    const demo = await start(["serve", "--demo"], env);
    const dataDir = path.join(folder, "demo");
    expect((await ask(dataDir, 'SELECT id FROM "User"')).length).toBeGreaterThan(0);
    const real = await withConnection(env.DATABASE_URL!, (client) => client.query('TABLE "User"'));
    expect(real.rows).toEqual([]);

    const { port } = recordedServer(dataDir)!;
    const asReal = { ...env, DATABASE_URL: clusterUrl(dataDir, port), PORT: `${await freePort()}` };
    expect(await runTiermatch(["web"], asReal)).toEqual(refusal("the demo's database"));

    await demo.stop("SIGKILL");
    await expect.poll(() => isListening(port)).toBe(false);
  },
);
