import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../errors";
import { freePort } from "../free-port";
import { log } from "../log";
import { clusterUrl, openCluster } from "./cluster";
import { withConnection } from "./connect";
import { launchAsChild, type Launch, type Server } from "./launch";
import { launchByPgCtl } from "./launch-by-pg-ctl";

export interface EmbeddedPostgres {
  url: string;
  stop(): Promise<void>;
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

/** False when the server exits first. Recovery after a crash takes as long as it takes. */
async function becomesReady({ stop, exited }: Server, url: string): Promise<boolean> {
  let isRunning = true;
  void exited.then(() => (isRunning = false));
  while (isRunning) {
    try {
      return await withConnection(url, async () => true);
    } catch (error) {
      if ((error as { code?: string }).code === "28P01") {
        await stop();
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
  {
    durable = true,
    launch = process.platform === "win32" ? launchByPgCtl : launchAsChild,
  }: { durable?: boolean; launch?: Launch } = {},
): Promise<EmbeddedPostgres> {
  const cluster = await openCluster(dataDir, durable);
  const { logFile } = cluster;
  const port = await freePort();
  const url = clusterUrl(dataDir, port);
  const configuration = { ...CONFIGURATION, port, cluster_name: cluster.name, fsync: durable };
  let server: Server;
  let launching: Promise<unknown>;
  let isStopping = false;

  async function start(): Promise<boolean> {
    if (isStopping) return false;
    launching = launch(cluster, configuration).then((launched) => (server = launched));
    await launching;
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
      await launching.catch(() => {});
      await server.stop();
    },
  };
}
