import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../errors";
import { connectionProblem } from "./check-connection";
import { clusterUrl, recordedServer, type Cluster } from "./cluster";
import { asArguments, spawnOnCluster, type Launch } from "./launch";

/** Recovery after a crash takes as long as it takes. */
const WAIT = ["--wait", "--timeout=86400", "--silent"];
const WATCH_INTERVAL_MS = 250;

async function pgCtl(cluster: Cluster, ...options: string[]): Promise<boolean> {
  const { child, exited } = spawnOnCluster(cluster, ["pg_ctl", ...WAIT, ...options]);
  await exited;
  return child.exitCode === 0;
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/**
 * For Windows, where PostgreSQL refuses an administrator's rights unless pg_ctl drops them, and
 * where any signal from Node is a hard kill.
 */
export const launchByPgCtl: Launch = async (cluster, configuration) => {
  const { dataDir, logFile } = cluster;
  const stop = (): Promise<boolean> => pgCtl(cluster, "--mode=fast", "stop");
  // A server that takes our password is ours. Any other record is left for PostgreSQL to judge.
  const earlierPort = recordedServer(dataDir)?.port;
  if (earlierPort && !(await connectionProblem(clusterUrl(dataDir, earlierPort)))) await stop();

  // A shell reads these, so no setting may hold a space or a quote.
  const hasStarted = await pgCtl(cluster, "-o", asArguments(configuration).join(" "), "start");
  const pid = hasStarted ? recordedServer(dataDir)?.pid : undefined;
  const isRunning = (): boolean => !!pid && recordedServer(dataDir)?.pid === pid && isAlive(pid);
  async function watch(): Promise<void> {
    while (isRunning()) await sleep(WATCH_INTERVAL_MS);
  }
  return {
    exited: watch(),
    async stop(): Promise<void> {
      if (isRunning() && !(await stop())) {
        throw new UserError(`The embedded database did not stop. See ${logFile}.`);
      }
    },
  };
};
