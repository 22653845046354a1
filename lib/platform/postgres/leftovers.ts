import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../errors";
import { lockFile } from "../file-lock";
import { recordedServer, type Cluster, type RecordedServer } from "./cluster";

/** How long the processes of a server that was killed, or told to stop, may take to go. */
const LINGER_MS = 5_000;

function commandLine(pid: number): string {
  try {
    if (process.platform === "linux") return fs.readFileSync(`/proc/${pid}/cmdline`, "utf8");
    return spawnSync("ps", ["-ww", "-o", "args=", "-p", String(pid)]).stdout.toString();
  } catch {
    return "";
  }
}

/** After a crash the server may live on, or its process id may now be some other program's. */
async function stopIfInSight({ pid }: RecordedServer, cluster: Cluster): Promise<void> {
  const isAlive = (): boolean => commandLine(pid).includes(cluster.name);
  if (isAlive()) process.kill(pid, "SIGINT");
  while (isAlive()) await sleep(50);
}

/** It ran before this machine started, or its shared memory is here with nobody attached. */
function hasSurelyEnded({ pid, startedAt, memoryId }: RecordedServer): boolean {
  if (!pid || startedAt < Date.now() / 1000 - os.uptime()) return true;
  const segments = fs.readFileSync("/proc/sysvipc/shm", "utf8").split("\n");
  return segments.some((line) => {
    const [, id, , , creator, , attached] = line.trim().split(/\s+/).map(Number);
    return id === memoryId && creator === pid && attached === 0;
  });
}

async function lockServerFiles(dataDir: string, pidFile: string): Promise<number> {
  const file = path.join(dataDir, "postgres.lock");
  const earlier = fs.existsSync(file) ? undefined : recordedServer(dataDir);
  if (earlier && !hasSurelyEnded(earlier)) {
    throw new UserError(
      `An earlier release may still be running on ${dataDir} in another container. Stop it first. If you are sure that nothing uses the folder, delete ${pidFile}.`,
    );
  }
  for (const end = Date.now() + LINGER_MS; Date.now() < end; await sleep(100)) {
    const lock = lockFile(file);
    if (lock !== undefined) return lock;
  }
  throw new UserError(
    `PostgreSQL is still running on ${dataDir}, out of this process's reach. Stop the container that last ran Tiermatch on that folder, then try again.`,
  );
}

/**
 * Makes sure that no server is on the cluster's files, since a second would destroy data. On Linux
 * it gives a lock for the new server to inherit, which shows in every container that the server is
 * running, even once Tiermatch has died.
 */
export async function clearLeftovers(cluster: Cluster): Promise<number | undefined> {
  const { dataDir, folder } = cluster;
  const pidFile = path.join(folder, "postmaster.pid");
  const recorded = recordedServer(dataDir);
  if (recorded) await stopIfInSight(recorded, cluster);
  const lock = process.platform === "linux" ? await lockServerFiles(dataDir, pidFile) : undefined;
  fs.rmSync(pidFile, { force: true });
  return lock;
}
