import { spawn, type ChildProcess } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../errors";
import { freePort } from "../free-port";
import { log } from "../log";
import {
  childEnvironment,
  clearLeftovers,
  clusterUrl,
  openCluster,
  seenFromChild,
  type Cluster,
} from "./cluster";
import { withConnection } from "./connect";

export interface EmbeddedPostgres {
  url: string;
  stop(): Promise<void>;
}

interface Server {
  child: ChildProcess;
  exited: Promise<void>;
}

const START_ATTEMPTS = 5;

const CONFIGURATION = {
  listen_addresses: "127.0.0.1",
  unix_socket_directories: "",
  shared_buffers: "256MB",
  work_mem: "16MB",
  random_page_cost: "1.1",
  jit: "off",
  // Statements and error details would put rankings in the log.
  log_min_error_statement: "panic",
  log_error_verbosity: "terse",
  log_checkpoints: "off",
};

/** Stops the server when this process dies without warning, which closes the shell's input. */
function stopWhenOrphaned(server: ChildProcess): void {
  if (process.platform === "win32" || !server.pid) return;
  const watchdog = spawn("/bin/sh", ["-c", `read line; kill -INT ${server.pid}`], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  watchdog.on("error", (error) => log.warn({ error }, "The database has no watchdog"));
  server.once("exit", () => watchdog.kill("SIGKILL"));
}

function launch(cluster: Cluster, configuration: object, logFile: string): Server {
  const options = Object.entries(configuration).flatMap((pair) => ["-c", pair.join("=")]);
  const output = fs.openSync(logFile, "a", 0o600);
  const child = spawn(
    path.join(cluster.binaries, "postgres"),
    ["-D", seenFromChild(cluster.folder, cluster.account), ...options],
    {
      ...cluster.account,
      cwd: cluster.folder,
      env: childEnvironment(),
      // Out of Ctrl-C's reach: the database must be the last to stop.
      detached: true,
      stdio: ["ignore", output, output],
    },
  );
  fs.closeSync(output);
  stopWhenOrphaned(child);
  const exited = new Promise<void>((resolve) =>
    child.on("exit", () => resolve()).on("error", () => resolve()),
  );
  return { child, exited };
}

/** False when the server exits first. Recovery after a crash takes as long as it takes. */
async function becomesReady({ child, exited }: Server, url: string): Promise<boolean> {
  let isRunning = true;
  void exited.then(() => (isRunning = false));
  while (isRunning) {
    try {
      return await withConnection(url, async () => true);
    } catch (error) {
      if ((error as { code?: string }).code === "28P01") {
        child.kill("SIGINT");
        await exited;
        throw new UserError("The data folder's postgres-password file does not fit its database.");
      }
      await sleep(40);
    }
  }
  return false;
}

/**
 * Runs PostgreSQL on loopback with its files in `dataDir`, which the caller must have to itself,
 * and starts it again should it stop. Data that is not `durable` may be lost in a power cut.
 */
export async function startPostgres(
  dataDir: string,
  { durable = true }: { durable?: boolean } = {},
): Promise<EmbeddedPostgres> {
  const cluster = await openCluster(dataDir, durable);
  const logFile = path.join(dataDir, "postgres.log");
  const port = await freePort();
  const url = clusterUrl(dataDir, port);
  const configuration = { ...CONFIGURATION, port, cluster_name: cluster.name, fsync: durable };
  let server: Server;
  let isStopping = false;

  async function start(): Promise<boolean> {
    await clearLeftovers(cluster);
    if (isStopping) return false;
    server = launch(cluster, configuration, logFile);
    return becomesReady(server, url);
  }

  // The helpers of a killed server take a moment to let go of its shared memory.
  for (let attempt = 1; !(await start()); attempt++) {
    if (attempt === START_ATTEMPTS) {
      const lastWords = fs.readFileSync(logFile, "utf8").trim().split("\n").slice(-3).join("\n");
      throw new UserError(`The embedded database did not start. ${logFile} ends:\n${lastWords}`);
    }
    await sleep(200 * attempt);
  }

  async function supervise(): Promise<void> {
    for (await server.exited; !isStopping; await server.exited) {
      log.error("The embedded database stopped; starting it again");
      await sleep(1_000);
      await start().catch((error: unknown) => log.error({ error }, "The database did not start"));
    }
  }
  void supervise();

  return {
    url,
    async stop(): Promise<void> {
      isStopping = true;
      server.child.kill("SIGINT");
      await server.exited;
    },
  };
}
