import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { clusterUrl, recordedServer } from "@/lib/platform/postgres/cluster";
import { withConnection } from "@/lib/platform/postgres/connect";
import { startPostgres } from "@/lib/platform/postgres/start-postgres";
import { log } from "@/lib/platform/log";
import { useBuild } from "../support/build";
import { ROOT, spawnTiermatch, startServer, temporaryFolder } from "../support/tiermatch-process";

log.level = "silent";

const UNSHARE = ["unshare", "--pid", "--ipc", "--fork", "--mount-proc", "--kill-child"];
const mayUnshare = spawnSync(UNSHARE[0], [...UNSHARE.slice(1), "--net", "true"]).status === 0;

describe.skipIf(!mayUnshare)(
  "containers on one folder (needs permission to unshare)",
  { timeout: 120_000 },
  () => {
    useBuild("web");
    const dataDir = temporaryFolder();
    afterAll(() => fs.rmSync(dataDir, { recursive: true }));
    const env = { TIERMATCH_DATA_DIR: dataDir };
    const tiermatch = [process.execPath, path.join(ROOT, "bin", "tiermatch.js")];

    async function inContainer(args: string[], ...namespaces: string[]) {
      const command = spawnTiermatch(args, env, [...UNSHARE, ...namespaces, ...tiermatch]);
      onTestFinished(async () => void (await command.stop("SIGKILL")));
      return { code: await command.exited, output: command.output() };
    }

    const backUp = (name: string, ...namespaces: string[]) =>
      inContainer(["backup", path.join(dataDir, name)], ...namespaces);
    const refusal = (text: string) => ({ code: 2, output: expect.stringContaining(text) });
    const ask = (sql: string) =>
      withConnection(
        clusterUrl(dataDir, recordedServer(dataDir)!.port),
        async (client) => (await client.query(sql)).rows,
      );

    test("a second never starts the database, and rows outlive the first being killed", async () => {
      const first = await startServer(["serve"], env, [...UNSHARE, ...tiermatch]);
      onTestFinished(async () => void (await first.stop("SIGKILL")));
      const running = recordedServer(dataDir);
      const [apart, sameNetwork, serve] = await Promise.all([
        backUp("apart", "--net"),
        backUp("same-network"),
        inContainer(["serve"], "--net"),
      ]);
      expect(recordedServer(dataDir)).toEqual(running);
      expect(apart).toEqual(refusal("Run this command in the container that runs it"));
      expect(sameNetwork).toMatchObject({ code: 0 });
      expect(serve).toEqual(refusal("already running"));

      await ask(`INSERT INTO "User" (id, email, name) VALUES ('1', 'a@example.org', 'Ana')`);
      await first.stop("SIGKILL");
      const next = await startServer(["serve"], env);
      onTestFinished(async () => void (await next.stop()));
      expect(await ask('SELECT name FROM "User"')).toEqual([{ name: "Ana" }]);
    });

    test("a database left running in another is not started twice, whichever release left it", async () => {
      const orphan = await startPostgres(dataDir);
      onTestFinished(orphan.stop);
      const running = recordedServer(dataDir);
      expect(await backUp("orphan", "--net")).toEqual(refusal("PostgreSQL is still running"));
      // The first release kept no such file.
      fs.rmSync(path.join(dataDir, "postgres.lock"));
      expect(await backUp("orphan", "--net")).toEqual(refusal("An earlier release"));
      expect(recordedServer(dataDir)).toEqual(running);
    });
  },
);

test.runIf(process.platform === "linux")("a crash of the first release needs no help", async () => {
  const dataDir = temporaryFolder();
  const { url, stop } = await startPostgres(dataDir, { durable: false });
  onTestFinished(() => stop().then(() => fs.rmSync(dataDir, { recursive: true })));
  const { pid } = recordedServer(dataDir)!;
  fs.rmSync(path.join(dataDir, "postgres.lock"));
  process.kill(pid, "SIGKILL");
  await expect.poll(() => recordedServer(dataDir)?.pid ?? pid).not.toBe(pid);
  await expect.poll(() => withConnection(url, async () => true)).toBe(true);
});
