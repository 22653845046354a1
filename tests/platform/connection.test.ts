import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { withCleanup } from "@/lib/platform/cleanup";
import { db } from "@/lib/platform/database";
import { freePort } from "@/lib/platform/free-port";
import { openInstallation } from "@/lib/platform/installation/open-installation";
import { withConnection } from "@/lib/platform/postgres/connect";
import { consume, enqueue } from "@/lib/platform/queue";
import { createDatabase } from "../support/database";
import { temporaryFolder } from "../support/tiermatch-process";

let url: URL;
let folder: string;

beforeEach(async () => {
  folder = process.env.TIERMATCH_DATA_DIR = temporaryFolder();
  url = new URL(await createDatabase());
  await withConnection(url.href, (client) =>
    client.query(`ALTER DATABASE ${url.pathname.slice(1)} SET timezone = 'America/New_York'`),
  );
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

function open(address: string, work: () => Promise<unknown> = async () => {}) {
  process.env.DATABASE_URL = address;
  return withCleanup((defer) => openInstallation(defer).then(work));
}

async function expectTimesAndJobs() {
  expect(await db.$queryRaw`SELECT timestamptz '2027-01-15 12:00Z' AS noon`).toEqual([
    { noon: new Date("2027-01-15T12:00Z") },
  ]);
  const seen: string[] = [];
  const consumer = consume("run-match", async ({ runId }) => void seen.push(runId));
  try {
    await expect.poll(() => enqueue("run-match", { runId: "one" })).toBe(true);
    await expect.poll(() => seen).toContain("one");
  } finally {
    await consumer.close();
  }
}

test("options in DATABASE_URL apply, except those that would give wrong answers", async () => {
  const options = [
    "work_mem=7MB",
    "DateStyle=German",
    "default_transaction_isolation=serializable",
  ];
  await open(`${url}?options=${encodeURIComponent(`-c ${options.join(" -c ")}`)}`, async () => {
    await expectTimesAndJobs();
    expect(await db.$queryRaw`SHOW work_mem`).toEqual([{ work_mem: "7MB" }]);
    expect(await db.$queryRaw`SHOW transaction_isolation`).toEqual([
      { transaction_isolation: "read committed" },
    ]);
  });
});

describe.skipIf(spawnSync("pgbouncer", ["-V"]).status !== 0)("PgBouncer (needs pgbouncer)", () => {
  async function startPooler(...settings: string[]) {
    const pooled = new URL(url);
    pooled.port = `${await freePort()}`;
    const [file, users] = ["pgbouncer.ini", "users"].map((name) => path.join(folder, name));
    fs.writeFileSync(users, `"${url.username}" "${url.password}"`);
    const lines = [
      `[databases]\n* = host=127.0.0.1 port=${url.port}\n[pgbouncer]`,
      `listen_addr = 127.0.0.1\nlisten_port = ${pooled.port}\nunix_socket_dir =`,
      `auth_type = scram-sha-256\nauth_file = ${users}`,
    ];
    fs.writeFileSync(file, [...lines, ...settings].join("\n"));
    fs.chmodSync(folder, 0o755);
    const pooler = spawn("pgbouncer", process.getuid?.() === 0 ? ["-u", "nobody", file] : [file]);
    const exited = once(pooler, "exit");
    onTestFinished(async () => void (pooler.kill("SIGKILL") && (await exited)));
    let output = "";
    pooler.stderr.on("data", (text) => (output += text));
    await expect.poll(() => output).toContain("process up");
    return pooled.href;
  }

  test("works in session mode", async () => {
    await open(await startPooler("pool_mode = session"), expectTimesAndJobs);
  });

  test.each([
    ["pool_mode = transaction", "server_round_robin = 0"],
    ["pool_mode = transaction", "server_round_robin = 1"],
    ["pool_mode = statement", "ignore_startup_parameters = options"],
  ])("is refused with %s and %s", async (...settings) => {
    await expect(open(await startPooler(...settings))).rejects.toThrow("pool_mode = session");
  });
});
